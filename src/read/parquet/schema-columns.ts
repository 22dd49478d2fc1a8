import { MISSING } from "../../data/columns/column.ts";
import { TYPE } from "../../data/input/arrow-type-ids.ts";
import type { Run } from "../../data/input/runs.ts";
import type { FileColumn } from "../arrow/file-column.ts";
import { type Field, levelOrder, type ValueType, valueType } from "../arrow/types.ts";
import type { Footer, RowGroup, SchemaNode } from "./hyparquet.ts";
import { leafType } from "./leaf-type.ts";
import { type Leaf, type OpenFile, type Page, pagesOf } from "./pages.ts";

const isRepeated = ({ element }: SchemaNode) => element.repetition_type === "REPEATED";
const isMarked = ({ element }: SchemaNode, mark: "LIST" | "MAP") =>
  element.converted_type === mark || element.logical_type?.type === mark;

function countLeaves({ children, element }: SchemaNode): number {
  return children.reduce(
    (sum: number, child: SchemaNode) => sum + countLeaves(child),
    element.type ? 1 : 0,
  );
}

/** The nodes from a column down to its values. Older files leave out one or both groups of a list. */
function pathToValues(node: SchemaNode): SchemaNode[] {
  const [group] = node.children;
  if (!isMarked(node, "LIST") || node.children.length !== 1 || !isRepeated(group)) return [node];
  return group.children.length === 1 ? [node, group, group.children[0]] : [node, group];
}

function groupType(node: SchemaNode): ValueType {
  if (isMarked(node, "MAP")) return { typeId: TYPE.map };
  return isMarked(node, "LIST")
    ? { typeId: TYPE.list, children: [{ type: { typeId: TYPE.null } }] }
    : { typeId: TYPE.struct };
}

/** Gathers the items of pages into a list for each row. `listDepth` is the level of an empty one. */
function listsOf(pages: Iterable<Page>, listDepth: number): Run {
  const lists: (unknown[] | null)[] = [];
  for (const { values, picks, repeats, depths } of pages) {
    for (let entry = 0; entry < depths.length; entry++) {
      const pick = picks ? picks[entry] : entry;
      if (!repeats[entry]) lists.push(depths[entry] < listDepth ? null : []);
      if (pick !== MISSING) lists.at(-1)!.push(values.at(pick));
    }
  }
  return { values: lists };
}

/** The columns of a file. `fields` are those of its Arrow schema, which knows more types. */
export function columnsOf(file: OpenFile, footer: Footer, fields: readonly Field[]): FileColumn[] {
  const nodes: SchemaNode[] = file.library.parquetSchema(footer).children;
  const leafCount = nodes.reduce((sum, node) => sum + countLeaves(node), 0);
  if (footer.row_groups.some(({ columns }: RowGroup) => columns.length !== leafCount)) {
    throw new Error("the schema does not list every column");
  }
  const byName = new Map(fields.map((field) => [field.name, field]));
  let leaves = 0;
  return nodes.map((node, index) => {
    const { name } = node.element;
    const place = leaves;
    leaves += countLeaves(node);
    const path = pathToValues(node);
    const last = path.at(-1)!;
    const field = fields[index]?.name === name ? fields[index] : byName.get(name);
    const hint = field && valueType(field.type);
    const leaf: Leaf = {
      ...last.element.type
        ? leafType(file.library, last, hint?.children?.[0]?.type ?? hint)
        : { type: groupType(last) },
      element: last.element,
      isRepeated: path.some(isRepeated),
      fullDepth: path.filter(({ element }) => element.repetition_type !== "REQUIRED").length,
    };
    function* runs(): Iterable<Run> {
      for (const { columns } of footer.row_groups) {
        const chunk = columns[place].meta_data!;
        if (chunk.type !== leaf.element.type || chunk.path_in_schema[0] !== name) {
          throw new Error("a column is not the one in the schema");
        }
        const pages = pagesOf(file, leaf, chunk);
        if (!leaf.isRepeated) yield* pages;
        else yield listsOf(pages, Number(node.element.repetition_type === "OPTIONAL"));
      }
    }
    const type = leaf.isRepeated
      ? { typeId: TYPE.list, children: [{ type: leaf.type }] }
      : leaf.type;
    return { name, type, order: field && levelOrder(field), runs };
  });
}
