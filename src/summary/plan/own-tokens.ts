import { listOf, messageOf, show, SummaError } from "../../core/errors.ts";
import { refuseSelectors } from "../../core/options.ts";
import { recover } from "../../core/recover.ts";
import { rewriteTemplate, tokensOf } from "../../core/template.ts";
import { numericValues } from "../../data/columns/numbers.ts";
import { columnOf, type Frame } from "../../data/frame.ts";
import { average } from "../../stats/pool.ts";
import type { TokenFn } from "../variables/options.ts";
import { isKnownToken } from "../variables/tokens.ts";
import { isContinuous, type Variable } from "../variables/variable.ts";
import { inGroups } from "./notes.ts";
import type { Method, Request, Summary } from "./plan.ts";

type Tokens = Readonly<Record<string, TokenFn>>;

/** A token's value in one cell, or NaN with the reason. `thrown` holds what its function threw. */
interface Outcome {
  readonly value: number;
  readonly reason?: string;
  readonly thrown?: { readonly error: unknown };
}

/** Calls a token's function on a cell's values. An empty cell has its own note, and no outcome. */
function outcomeOf(fn: TokenFn, rows: Frame, name: string, action: string): Outcome | undefined {
  const values = Array.from(numericValues(columnOf(rows, name), name))
    .filter((value) => !Number.isNaN(value));
  if (!values.length) return undefined;
  const result = recover(
    () => ({ value: fn(values) as unknown ?? NaN }),
    (reason, error) => ({ value: NaN, reason, thrown: { error } }),
    { callsUserCode: true },
  );
  const { value } = result;
  if (typeof value !== "number") {
    throw new SummaError(action, `its function must return a number, and gave ${show(value)}.`);
  }
  return {
    reason: Number.isNaN(value) ? "its function gave no number." : undefined,
    ...result,
    value,
  };
}

/** One token of one variable, by group. `parts` has each group's rows in each imputation. */
function computeToken(
  { name }: Variable,
  token: string,
  fn: TokenFn,
  parts: readonly (readonly Frame[])[],
  { groups }: Request,
): { values: number[]; notes: string[] } {
  const subject = `{${token}} of ${show(name)}`;
  const action = `compute ${subject}`;
  const outcomes = parts.map((frames) => frames.map((rows) => outcomeOf(fn, rows, name, action)));
  const made = outcomes.flat().filter((outcome) => outcome !== undefined);
  // Some cells may be too small for a statistic, but a function that always throws is broken.
  if (made.length && made.every(({ thrown }) => thrown)) {
    const { error: cause } = made[0].thrown!;
    throw new SummaError(action, `its function failed: ${messageOf(cause)}`, { cause });
  }
  return {
    values: outcomes.map((each) => average(each.map((outcome) => outcome?.value ?? NaN))),
    notes: outcomes.flatMap((each, group) => {
      const reason = each.find((outcome) => outcome?.reason)?.reason;
      return reason ? [`There is no ${subject}${inGroups(groups, [group])}: ${reason}`] : [];
    }),
  };
}

function checkNames(tokens: Tokens): void {
  const action = "use `tokens`";
  refuseSelectors(action, "the name of a token", tokens);
  const taken = Object.keys(tokens).filter((token) => isKnownToken(token));
  if (taken.length) {
    const names = listOf(taken.map((token) => `{${token}}`));
    throw new SummaError(action, `summa has ${names} already. Choose another name.`);
  }
  const unfit = Object.keys(tokens).find((token) => !/^[^{}]+$/.test(token));
  if (unfit !== undefined) {
    throw new SummaError(action, `${show(unfit)} must be the name alone, without braces.`);
  }
}

/** A method that also has the user's own statistics of continuous variables. */
export function withOwnTokens(method: Method, tokens: Tokens = {}): Method {
  checkNames(tokens);
  if (!Object.keys(tokens).length) return method;
  const isOwn = (token: string) => Object.hasOwn(tokens, token);
  const withoutOwn = (template: string) =>
    rewriteTemplate(template, (token) => isOwn(token) ? "" : `{${token}}`);
  return {
    ...method,
    checkToken(variable, token) {
      const { name, type, kind } = variable;
      const fits = isContinuous(type) && kind !== "date";
      if (!isOwn(token)) return method.checkToken(variable, token, fits ? Object.keys(tokens) : []);
      if (fits) return;
      const reason = kind === "date"
        ? "it holds dates. Use `tblCustomSummary`."
        : `it is ${type}. Change its \`type\`, or use \`tblCustomSummary\`.`;
      throw new SummaError(`summarise ${show(name)}`, `{${token}} needs numbers, and ${reason}`);
    },
    summarise(request) {
      const { groups, variables } = request;
      const summaries = method.summarise({
        ...request,
        variables: variables.map((one) => ({ ...one, templates: one.templates.map(withoutOwn) })),
      });
      const parts = groups.sizes.map((_, group) =>
        (groups.imputations ?? [groups]).map((one) => one.rows(group))
      );
      return variables.map((variable, index) =>
        tokensOf(...variable.templates).filter(isOwn).reduce((summary, token): Summary => {
          const { values, notes } = computeToken(variable, token, tokens[token], parts, request);
          return {
            ...summary,
            whole: summary.whole.map((others, group) => ({ ...others, [token]: values[group] })),
            notes: [...summary.notes, ...notes],
          };
        }, summaries[index])
      );
    },
  };
}
