import { Column, Entity, JoinColumn, ManyToOne, PrimaryColumn } from "typeorm";

/** An imported statement. Not a fact: earlier revisions cite it, so no revert or removal takes it away. */
@Entity()
export class KeptPdf {
  /** That of its source files, which for a gzipped statement is the hash before unpacking. */
  @PrimaryColumn("text") sha256!: string;
  /** In bytes. */
  @Column("integer") size!: number;
}

/** A PDF is stored in parts, so that no SQL statement and no line of a backup holds all of it. */
@Entity()
export class KeptPdfPart {
  @PrimaryColumn("text") sha256!: string;
  @ManyToOne(() => KeptPdf) @JoinColumn({ name: "sha256" }) pdf?: KeptPdf;
  @PrimaryColumn("integer") ordinal!: number;
  @Column("bytea") bytes!: Buffer;
}
