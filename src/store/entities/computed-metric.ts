import { Column, Entity, PrimaryColumn } from "typeorm";

/** A stored estimate. Any of these rows may be deleted at any time. */
@Entity()
export class ComputedMetric {
  /** A hash of the method, its version, its arguments and the facts that it read. */
  @PrimaryColumn("text") key!: string;
  @Column("text") method!: string;
  @Column("text") methodVersion!: string;
  @Column("integer") bytes!: number;
  @Column("timestamptz") usedAt!: Date;
  @Column("bytea") result!: Buffer;
}
