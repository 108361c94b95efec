import { Column, Entity, JoinColumn, ManyToOne, PrimaryColumn } from "typeorm";
import type { Progress } from "../../runtime/task.js";

/** Not a fact: it belongs to no revision, and no backup holds it. */
@Entity("job")
export class JobRecord {
  @PrimaryColumn("uuid") id!: string;
  @Column("text") kind!: string;
  @Column("text") lane!: "estimates" | "imports";
  @Column("text") state!: "QUEUED" | "RUNNING" | "SUCCEEDED" | "FAILED" | "CANCELLED";
  @Column("text", { nullable: true }) author!: string | null;
  /** The revision at which it was asked for, and which it reads. */
  @Column("integer") revision!: number;
  /** How often a worker has taken it. */
  @Column("integer") attempts!: number;
  @Column("timestamptz", { default: () => "now()" }) createdAt!: Date;
  @Column("timestamptz", { nullable: true }) startedAt!: Date | null;
  @Column("timestamptz", { nullable: true }) finishedAt!: Date | null;
  @Column("timestamptz", { nullable: true }) heardAt!: Date | null;
  @Column("jsonb", { nullable: true }) progress!: Progress | null;
  @Column("text", { nullable: true }) error!: string | null;
  /** The revision that it has committed, if it writes. */
  @Column("integer", { nullable: true }) writtenRevision!: number | null;
  @Column("bytea", { nullable: true, select: false }) result?: Buffer | null;
}

/** An upload goes in parts, so that no statement holds all of it. */
@Entity()
export class JobInput {
  @PrimaryColumn("uuid") jobId!: string;
  @PrimaryColumn("integer") ordinal!: number;
  @Column("bytea") bytes!: Buffer;
  @ManyToOne(() => JobRecord, { onDelete: "CASCADE" }) @JoinColumn({ name: "job_id" }) job?: JobRecord;
}
