// install_test.ts tries the command under Node, in the packages that it installs anyway.
import assert from "node:assert/strict";
import { copyFileSync, existsSync, mkdirSync, symlinkSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { attempt, run } from "../../scripts/lib/commands.ts";
import { projectPath, temporaryFolder } from "../../scripts/lib/project.ts";
import * as formats from "../../src/table/output/formats.ts";
import { assertCommandWorks } from "./installed-command.ts";

const DENO_RUN = ["deno", "run", "--quiet", "--no-config", "-A"];
const summa = (cwd, ...args) => attempt([...DENO_RUN, projectPath("cli.ts"), ...args], { cwd });

const ODD_NAME = 'dose, "mg" `${x}` \\n';
const ODD_FILE = 'it\'s "$odd" `x`.csv';

function folderWithData() {
  const folder = temporaryFolder();
  for (
    const file of [
      "notebooks/trial.csv",
      "notebooks/survey.csv",
      "tests/read/spss/survey.sav",
      "tests/read/sheets/visits.xlsx",
    ]
  ) copyFileSync(projectPath(file), join(folder.path, file.split("/").at(-1)));
  Deno.writeTextFileSync(
    join(folder.path, ODD_FILE),
    `__proto__,"${ODD_NAME.replaceAll('"', '""')}"\n*a*,{n}\n*a*,\x1b[31m\n<b>,{n}\n`,
  );
  return folder;
}

Deno.test("the command is installed by `deno install`", async () => {
  using folder = temporaryFolder();
  const cwd = folder.path;
  const install = ["deno", "install", "--global", "--no-config", "-A", "--name", "summa"];
  await run([...install, "--root", join(cwd, "tools"), projectPath("cli.ts")], { cwd });
  // The script that it writes calls `deno`, which `npx` need not have put on PATH.
  const path = Deno.env.get("PATH");
  Deno.env.set("PATH", dirname(Deno.execPath()) + delimiter + path);
  try {
    // The user's own project is none of the command's business.
    Deno.writeTextFileSync(join(cwd, "package.json"), "{}");
    const library = pathToFileURL(projectPath("mod.ts")).href;
    await assertCommandWorks(cwd, "tools/bin/summa", DENO_RUN.join(" "), library);
  } finally {
    Deno.env.set("PATH", path);
  }
});

Deno.test("`deno task summa` reads and writes where the user stands", async () => {
  using folder = folderWithData();
  const cwd = join(folder.path, "my tables");
  mkdirSync(cwd);
  const task = ["deno", "task", "--quiet", `--config=${projectPath("deno.json")}`, "summa"];
  // The task that runs these tests has set INIT_CWD already, and Deno would keep that one.
  await run([...task, "model", "../trial.csv", "age ~ arm", "-o", "my $table.md"], {
    cwd,
    env: { INIT_CWD: cwd },
  });
  // R's coefficient is 0.347.
  assert.match(Deno.readTextFileSync(join(cwd, "my $table.md")), /Placebo.*\| +0\.35 /);
});

const DESIGN = "--survey-weights weight --survey-strata region --survey-ids town --survey-nest";
const words = (text) => text.split(" ");

/** Arguments, and something that their output must hold. */
const CALLS = [
  [words("explore survey.sav --exclude story"), /4 rows × 6 columns/],
  [words("explore --example --by arm --include age,stage"), /By Treatment/],
  [words("summary visits.xlsx --sheet 3 --include site --skip-last 1"), /N = 2/],
  [words("summary survey.sav --value-labels false --include pain"), /Unknown +2/],
  [
    words(
      "summary trial.csv --by arm --include age,grade --p --test age=t.test --overall --n --smd " +
        "--mean-sd --journal lancet --strict --levels grade=III,II,I --digits age=1 --na age=69",
    ),
    /Mean \(SD\)/,
  ],
  [words("summary --example --by arm --suppress cms --language de --missing no"), /Merkmal/],
  [words(`summary survey.csv ${DESIGN} --by sex --ci --filter age>40 --include bmi`), /30,065/],
  [
    [
      ...["model", "trial.csv", "Surv(years, death) ~ arm + stage", "--mutate", "years=months/12"],
      ...words("--exponentiate --reference arm=Placebo --global-p --n --nevent --conf-level 0.9"),
    ],
    /HR +90% CI/,
  ],
  // The verbs run in the order given, so the mean is that of the rows that remain.
  [
    words("summary trial.csv --filter age>60 --mutate x=age-mean(age) --include x --mean-sd"),
    /x +0\.0 \(/,
  ],
  [["model", "trial.csv", "age ~ arm + (1 | stage)", "--reml", "false", "--glance"], /AIC/],
  [
    [
      ...["summary", ODD_FILE, "--by", "__proto__", "--include", ODD_NAME.replace(",", "\\,")],
      ...["--labels", '__proto__="); throw 1; //', "--caption", 'A "b" `${{c}}` \u2028'],
    ],
    /A "b" `\$\{c\}`[^]*\*a\*[^]*dose, "mg" `\$\{x\}` \\n[^]*␛\[31m/,
  ],
];

Deno.test("the program of --code type-checks, and does the same as the command", async () => {
  using folder = folderWithData();
  const cwd = folder.path;
  const programs = [];
  for (const [args, expected] of CALLS) {
    const [direct, printed] = await Promise.all([
      summa(cwd, ...args),
      summa(cwd, ...args, "--code"),
    ]);
    assert.equal(direct.code, 0, direct.stderr);
    assert.match(direct.stdout, expected);
    assert.equal(printed.stderr, "");
    const program = `program-${programs.length}.ts`;
    programs.push(program);
    Deno.writeTextFileSync(join(cwd, program), printed.stdout);
    assert.deepEqual(await attempt([...DENO_RUN, program], { cwd }), direct);
  }
  Deno.writeTextFileSync(join(cwd, "piped.ts"), (await summa(cwd, "summary", "--code")).stdout);
  await run(["deno", "check", "--no-config", ...programs, "piped.ts"], { cwd });
});

Deno.test("-o writes every format of `save`, and so does its program", async () => {
  using folder = folderWithData();
  const cwd = folder.path;
  const files = Object.values(formats).flatMap(({ extensions }) => extensions.map((e) => `t${e}`));
  const args = ["summary", "survey.sav", "--include", "pain", ...files.flatMap((f) => ["-o", f])];
  Deno.writeTextFileSync(join(cwd, "save.ts"), (await summa(cwd, ...args, "--code")).stdout);
  assert.ok(!existsSync(join(cwd, files[0])));
  async function written(work) {
    const outcome = await work;
    const page = Deno.readTextFileSync(join(cwd, "t.html"));
    for (const file of files) Deno.removeSync(join(cwd, file));
    return { ...outcome, page };
  }
  const direct = await written(summa(cwd, ...args));
  assert.deepEqual([direct.code, direct.stdout], [0, ""]);
  assert.match(direct.stderr, /^Note on t\.\w+: .*user-missing.*\n$/);
  assert.match(direct.page, /Schmerz, größter/);
  assert.deepEqual(await written(attempt([...DENO_RUN, "save.ts"], { cwd })), direct);
});

Deno.test("a slip gets a message with no stack, and harms no file", async () => {
  using folder = folderWithData();
  const cwd = folder.path;
  symlinkSync("trial.csv", join(cwd, "link.csv"));
  for (
    const [line, message] of [
      ["sumary trial.csv", /Did you mean summary\?\nUsage: summa </],
      ["summary trial.csv --bye arm", /Did you mean --by\?\nUsage: summa summary/],
      ["summary trial.csv --caption --p", /--caption.*value is missing/],
      ["summary trial.csv --percent row --percent cell", /--percent.*given twice/],
      ["summary trial.csv --include age sex", /1 file, not 2.*commas between columns/],
      ["summary trial.cvs", /"trial.cvs": there is no such file/],
      ["summary", /standard input: it is empty/],
      ["summary trial.csv --example", /in place of a file/],
      ["summary trial.csv -o t.doc", /extension must be one of .csv, .docx/],
      ["summary trial.csv -o link.csv", /it is the file of the data/],
      ["model trial.csv age /home/me arm", /formula in quotes/],
      ["model trial.csv age~arm --ties efron", /no option "ties"/],
      ["model trial.csv grade~arm --fitter polr", /no declared order.*\n.*see --levels/],
    ]
  ) {
    const { code, stdout, stderr } = await summa(cwd, ...words(line));
    assert.deepEqual([code, stdout], [1, ""], line);
    assert.match(stderr, /^Cannot /);
    assert.match(stderr, message);
    assert.doesNotMatch(stderr, /^\s+at /m);
  }
  assert.match(Deno.readTextFileSync(join(cwd, "trial.csv")), /^arm,age,/);
});

Deno.test("--help goes to standard output, and the manual names each of its flags", async () => {
  const manual = Deno.readTextFileSync(projectPath("docs", "reference", "command.md"));
  for (const command of [[], ["explore"], ["summary"], ["model"]]) {
    const { code, stdout, stderr } = await summa(undefined, ...command, "--help");
    assert.deepEqual([code, stderr], [0, ""]);
    assert.ok(stdout.startsWith(["Usage: summa", ...command].join(" ")));
    const flags = stdout.match(/--[a-z-]+/g);
    assert.deepEqual(flags.filter((flag) => !new RegExp(`${flag}(?![a-z-])`).test(manual)), []);
  }
});
