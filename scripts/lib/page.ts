/** A whole HTML document around a table, light or dark as the reader prefers. */
export function pageAround(tableHtml: string): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>Table 1</title>
<style>
body { margin: 0; font-family: system-ui, "Liberation Sans", sans-serif; }
main { width: fit-content; margin: auto; padding: 1.5rem; background: Canvas; }
</style>
<main>${tableHtml}</main>
</html>
`;
}
