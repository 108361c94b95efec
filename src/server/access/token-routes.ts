import express, { Router } from "express";
import { z } from "zod";
import { Refusal } from "../../runtime/refusal.js";
import type { TokenAdmin } from "../../store/access-tokens.js";

const Name = z.object({ name: z.string() });
const NewToken = Name.extend({ access: z.enum(["read", "write"]) });

function bodyAs<T>(shape: z.ZodType<T>, body: unknown): T {
  const parsed = shape.safeParse(body);
  if (!parsed.success) throw new Refusal("The request does not describe a token.");
  return parsed.data;
}

/** How `lifepanel token` reaches an embedded database that a server holds. */
export function tokenRoutes(tokens: TokenAdmin): Router {
  return Router()
    .use(express.json())
    .post("/list", async (_request, response) => void response.json(await tokens.list()))
    .post("/create", async (request, response) => {
      const { name, access } = bodyAs(NewToken, request.body);
      response.json(await tokens.create(name, access));
    })
    .post("/revoke", async (request, response) => {
      response.json(await tokens.revoke(bodyAs(Name, request.body).name));
    });
}
