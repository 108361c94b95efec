import { Column, Entity, Index, ManyToOne, OneToMany, PrimaryColumn } from "typeorm";
import { CURRENT, Fact, ListFact, ListItem } from "./fact.js";

/** Every company code that was ever loaded. Its listing says whether it exists in a revision. */
@Entity()
export class Insurer {
  @PrimaryColumn("text") id!: string;
}

@Entity()
@Index(["insurerId"], CURRENT)
export class InsurerListing extends Fact {
  @Column("text") insurerId!: string;
  @ManyToOne(() => Insurer) insurer?: Insurer;
  @Column("text") currency!: string;
}

@Entity()
@Index(["insurerId", "year"], CURRENT)
export class InsurerName extends Fact {
  @Column("text") insurerId!: string;
  @ManyToOne(() => Insurer) insurer?: Insurer;
  /** 0 for a name from a file with no years. */
  @Column("integer") year!: number;
  @Column("text") name!: string;
}

@Entity()
@Index(["name"], CURRENT)
export class InsurerGroup extends ListFact {
  @Column("text") name!: string;
  @OneToMany(() => GroupMember, (row) => row.group) members?: GroupMember[];
}

@Entity()
export class GroupMember extends ListItem {
  @PrimaryColumn("integer") groupId!: number;
  @ManyToOne(() => InsurerGroup) group?: InsurerGroup;
  @PrimaryColumn("integer") ordinal!: number;
  @Column("text") insurerId!: string;
  @ManyToOne(() => Insurer) insurer?: Insurer;
  @Column("integer", { nullable: true }) firstYear!: number | null;
  @Column("integer", { nullable: true }) lastYear!: number | null;
}
