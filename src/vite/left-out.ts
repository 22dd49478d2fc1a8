import { SummaError } from "../core/errors.ts";

/** What a method that the Vite plugin left out does in its place. */
export function refuseLeftOut(method: string): never {
  throw new SummaError(
    `call ${method}()`,
    "the build left it out, since no code in it names that method. " +
      `Write \`summaPlugin({ keep: ["${method}"] })\` in Vite's config.`,
  );
}
