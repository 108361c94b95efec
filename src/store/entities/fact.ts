import { Column, JoinColumn, ManyToOne, PrimaryGeneratedColumn } from "typeorm";
import { Revision, SourceFile } from "./revision.js";

/** A row that holds from one revision up to, but not in, another. Only `validTo` is ever updated. */
export abstract class Fact {
  @PrimaryGeneratedColumn() id!: number;
  @Column("integer") validFrom!: number;
  @ManyToOne(() => Revision) @JoinColumn({ name: "valid_from" }) addedIn?: Revision;
  @Column("integer", { nullable: true }) validTo!: number | null;
  @ManyToOne(() => Revision) @JoinColumn({ name: "valid_to" }) endedIn?: Revision;
}

export abstract class FiledFact extends Fact {
  @Column("integer") sourceId!: number;
  @ManyToOne(() => SourceFile) source?: SourceFile;
}

/** A fact that owns rows of another table. They are written with it and never change. */
export abstract class ListFact extends FiledFact {
  /** Of the owned rows, to see that an import changes nothing without reading them. */
  @Column("text") digest!: string;
}

/** An owned row and where it was read. */
export abstract class ListItem {
  /** No foreign key: checking one for each of a million rows would slow an import by a third. */
  @Column("integer") sourceId!: number;
  @Column("integer", { nullable: true }) sourceRow!: number | null;
}

/** For the unique index on a fact's key: at most one row per key is current. */
export const CURRENT = { unique: true, where: "valid_to IS NULL" };
