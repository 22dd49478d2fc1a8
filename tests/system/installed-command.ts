import assert from "node:assert/strict";
import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { attempt, type Outcome, run } from "../../scripts/lib/commands.ts";
import { projectPath } from "../../scripts/lib/project.ts";

/**
 * Tries the command that is installed at `path`, from the folder `cwd`. What `--code` prints must
 * import summa by `specifier`, and is run by `runtime`.
 */
export async function assertCommandWorks(
  cwd: string,
  path: string,
  runtime: string,
  specifier: string,
): Promise<void> {
  copyFileSync(projectPath("notebooks", "trial.csv"), join(cwd, "trial.csv"));
  copyFileSync(projectPath("tests/read/spss/survey.sav"), join(cwd, "survey.sav"));
  const shell = (line: string): Promise<Outcome> =>
    attempt(["bash", "-o", "pipefail", "-c", line], { cwd, env: { SUMMA: path } });
  const { version } = JSON.parse(Deno.readTextFileSync(projectPath("deno.json")));
  assert.equal((await shell('"$SUMMA" --version')).stdout, `${version}\n`);

  const saved = await shell('"$SUMMA" summary trial.csv --by arm --p -o table1.docx');
  assert.deepEqual([saved.code, saved.stdout], [0, ""], saved.stderr);
  // R's quartiles of type 2, and wilcox.test's 0.916.
  assert.match(
    await run(["pandoc", "--to=plain", "--wrap=none", "table1.docx"], { cwd }),
    /age[\s|]+56 \(48, 63\)[\s|]+56 \(48, 64\)[\s|]+>0\.9/,
  );
  assert.match((await shell('cat survey.sav | "$SUMMA" explore')).stdout, /^4 rows × 7 columns/);

  // R's odds ratio is 0.479, from 0.260 to 0.871.
  const model = '"$SUMMA" model "response ~ arm + age" --family binomial --exponentiate';
  const fitted = await shell(`${model} < trial.csv`);
  assert.match(fitted.stdout, /Placebo +0\.48 +0\.26, 0\.87 +0\.017/);
  assert.match(fitted.stderr, /^Note: \d+ rows with missing values/);
  const { stdout: program } = await shell(`${model} --code`);
  assert.ok(program.includes(`from "${specifier}"`), program);
  Deno.writeTextFileSync(join(cwd, "model.mjs"), program);
  assert.deepEqual(await shell(`${runtime} model.mjs < trial.csv`), fitted);

  assert.deepEqual(await shell('"$SUMMA" summary trial.csv --by amr'), {
    code: 1,
    stdout: "",
    stderr: 'Cannot group by "amr": the data has no such column. Did you mean "arm"?\n',
  });

  // The table is larger than a pipe holds, so the reader leaves while it is being written.
  const long = `{ echo x; seq 9000; } | "$SUMMA" summary --type x=categorical --include x`;
  const cut = await shell(`${long} | head -n 2`);
  assert.deepEqual([cut.code, cut.stderr], [0, ""]);
  assert.match(cut.stdout, /N = 9,000/);
  const full = await shell('"$SUMMA" summary trial.csv > /dev/full');
  assert.equal(full.code, 1);
  assert.match(full.stderr, /^Cannot write to standard output: .*\n$/);
}
