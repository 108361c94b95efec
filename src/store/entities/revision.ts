import { Column, Entity, JoinColumn, ManyToOne, PrimaryColumn, PrimaryGeneratedColumn } from "typeorm";

/** One import, correction, removal or revert. Numbers count from 1 in commit order. */
@Entity()
export class Revision {
  @PrimaryColumn("integer") number!: number;
  /** Tells this revision from one of the same number in another store, so that no cache confuses them. */
  @Column("uuid") token!: string;
  @Column("timestamptz") createdAt!: Date;
  @Column("text", { nullable: true }) author!: string | null;
  @Column("text") summary!: string;
  @Column("integer", { nullable: true }) reverts!: number | null;
  @ManyToOne(() => Revision) @JoinColumn({ name: "reverts" }) reverted?: Revision;
  /** The kinds of fact that it changed. */
  @Column("text", { array: true }) touched!: string[];
  /** Whether it imported simulated data. */
  @Column("boolean") simulated!: boolean;
  /** Whether any fact in force in it came from a simulated import. */
  @Column("boolean") holdsSimulated!: boolean;
}

/** A file, sheet or archive member of an import. */
@Entity()
export class SourceFile {
  @PrimaryGeneratedColumn() id!: number;
  @Column("integer") revision!: number;
  @ManyToOne(() => Revision) @JoinColumn({ name: "revision" }) importedIn?: Revision;
  @Column("text") name!: string;
  @Column("text") sha256!: string;
  @Column("text") layout!: string;
  @Column("jsonb") counts!: { noun: string; count: number }[];
  @Column("text", { array: true }) warnings!: string[];
}
