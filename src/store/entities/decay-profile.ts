import { Column, Entity, Index } from "typeorm";
import { CURRENT, FiledFact } from "./fact.js";

/** A user's own expected decay. Each list has one fraction for each age from 1. */
@Entity()
@Index(["name"], CURRENT)
export class DecayProfile extends FiledFact {
  @Column("text") name!: string;
  @Column("double precision", { array: true }) life!: readonly number[];
  @Column("double precision", { array: true }) immediateAnnuity!: readonly number[];
  @Column("double precision", { array: true }) deferredAnnuity!: readonly number[];
  /** Empty where the file gave none. */
  @Column("double precision", { array: true }) otherAnnuity!: readonly number[];
}
