import { readFileSync } from "node:fs";
import {
  buildSchema,
  findBreakingChanges,
  isEnumType,
  isInputObjectType,
  isInterfaceType,
  isIntrospectionType,
  isObjectType,
  validateSchema,
} from "graphql";
import { expect, it } from "vitest";
import { schema, schemaText } from "../../src/api/schema.js";
import { packageFile } from "../../src/runtime/package-files.js";
import { fixturePath } from "../support/fixtures.js";

it("is valid", () => {
  expect(validateSchema(schema)).toEqual([]);
});

it("is what schema.graphql says (run `npm run schema`)", () => {
  expect(readFileSync(packageFile("schema.graphql"), "utf8") === schemaText()).toBe(true);
});

it("offers everything in the contract", () => {
  const contract = buildSchema(readFileSync(fixturePath("contract.graphql"), "utf8"));
  expect(findBreakingChanges(contract, schema)).toEqual([]);
});

it("describes every field, argument and enum value", () => {
  const bare = Object.values(schema.getTypeMap())
    .filter((type) => !isIntrospectionType(type))
    .flatMap((type) => {
      const hasFields = isObjectType(type) || isInterfaceType(type) || isInputObjectType(type);
      const members = hasFields ? Object.values(type.getFields()) : isEnumType(type) ? type.getValues() : [];
      const described = members.flatMap((member) => [member, ...(member.args ?? [])]);
      return described.filter(({ description }) => !description).map(({ name }) => `${type.name}.${name}`);
    });
  expect(bare).toEqual([]);
});
