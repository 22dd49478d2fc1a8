export const finish = (table) => table.addOverall().addP().boldP().toMarkdown();
