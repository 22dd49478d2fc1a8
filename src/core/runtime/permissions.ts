/** A permission of Deno's. Without a `path`, it is for all files. */
export type Permission =
  | { name: "env"; variable: string }
  | { name: "read" | "write"; path?: string | URL }
  | { name: "run"; command: string };

/** Whether Deno already gives a permission, or this is not Deno. Asking never prompts the user. */
export function isPermitted(permission: Permission): boolean {
  type Permissions = { querySync(permission: Permission): { state: string } };
  const { Deno: deno } = globalThis as { Deno?: { permissions: Permissions } };
  return !deno || deno.permissions.querySync(permission).state === "granted";
}
