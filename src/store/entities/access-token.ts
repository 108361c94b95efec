import { Column, Entity, Index, PrimaryColumn } from "typeorm";

export type Access = "read" | "write";

/** Not a fact: it has no revision, and `revert` leaves it alone. */
@Entity()
@Index(["name"], { unique: true, where: "revoked_at IS NULL" })
export class AccessToken {
  /** The part of the token that is no secret. */
  @PrimaryColumn("text") id!: string;
  /** Recorded as the author of its revisions and jobs. */
  @Column("text") name!: string;
  @Column("text") access!: Access;
  /** SHA-256, in hexadecimal. A token is 256 random bits, so a slow hash would add nothing. */
  @Column("text") hash!: string;
  @Column("timestamptz") createdAt!: Date;
  @Column("timestamptz", { nullable: true }) revokedAt!: Date | null;
}
