/** summa's own font. Arimo has the widths of Arial, which tables and plots ask for. */

import { readPackageFile } from "../../core/runtime/packages.ts";

const PACKAGE = "@expo-google-fonts/arimo";
const FILES = {
  regular: "/400Regular/Arimo_400Regular.ttf",
  bold: "/700Bold/Arimo_700Bold.ttf",
  italic: "/400Regular_Italic/Arimo_400Regular_Italic.ttf",
  boldItalic: "/700Bold_Italic/Arimo_700Bold_Italic.ttf",
} as const;

/** The files of some of Arimo's styles, unless Deno forbids reading them. */
export async function readArimo(
  styles: readonly (keyof typeof FILES)[],
): Promise<Uint8Array[] | undefined> {
  const files = await Promise.all(styles.map((style) => readPackageFile(PACKAGE, FILES[style])));
  return files.every((file) => file !== undefined) ? files : undefined;
}
