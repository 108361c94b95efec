import { Column, ForeignKey, PrimaryGeneratedColumn } from "typeorm";
import { Revision, SourceFile } from "./revision.js";

/** A row that holds from one revision up to, but not in, another. Only `validTo` is ever updated. */
export abstract class Fact {
  @PrimaryGeneratedColumn() id!: number;
  @Column("integer") @ForeignKey(() => Revision) validFrom!: number;
  @Column("integer", { nullable: true }) @ForeignKey(() => Revision) validTo!: number | null;
}

export abstract class FiledFact extends Fact {
  @Column("integer") @ForeignKey(() => SourceFile) sourceId!: number;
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
