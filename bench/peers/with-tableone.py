"""tableone's entry. It reports as contest.ts describes, and runs until it is stopped."""
import itertools
import json
import re
import sys
import time
from importlib.metadata import version

try:
    import numpy
    import pandas
    from scipy.stats import mannwhitneyu
    from tableone import TableOne
except ImportError:
    sys.exit(3)

task = json.loads(sys.argv[1])
levels = task["levels"]
# More decimals cost no time, and let the numbers be compared.
DECIMALS = 10


def report(**fields):
    print(json.dumps(fields), flush=True)


def read_data(rows=None):
    if "from" in task:
        return pandas.read_csv(task["file"], nrows=rows)
    columns = numpy.fromfile(task["file"]).reshape(-1, task["rows"])
    return pandas.DataFrame({
        name: numpy.array(levels[name], object)[values.astype(int)] if name in levels else values
        for name, values in zip(task["names"], columns)
    })


def wilcoxon(first, second):
    """gtsummary's test. tableone's own, Kruskal and Wallis's, has no continuity correction."""
    return mannwhitneyu(first, second, method="asymptotic").pvalue


def render(data):
    variables = list(data.columns[1:])
    numeric = [name for name in variables if name not in levels]
    table = TableOne(
        data,
        columns=variables,
        categorical=[name for name in variables if name in levels],
        continuous=numeric,
        nonnormal=numeric,
        groupby="group",
        overall=False,
        decimals=DECIMALS,
        pval=task["pValues"],
        htest={name: wilcoxon for name in numeric},
    )
    table.tableone.to_html()
    return table


def numbers_of(table, name):
    rows = table.tableone.droplevel(0, axis=1)
    rows = rows[[label.split(",")[0] == name for label, _ in rows.index]].droplevel(0)
    read = lambda cell: [float(number) for number in re.findall(r"-?[\d.]+", cell)]
    groups = levels["group"]
    if name in levels:
        numbers = [read(rows.loc[level, group])[0] for level in levels[name] for group in groups]
    else:
        cells = [read(rows.iloc[0][group]) for group in groups]
        numbers = [number for median, low, high in cells for number in (low, median, high)]
        numbers.append(float(rows.iloc[0]["Missing"]))
    if task["pValues"]:
        numbers.append(float(table.htest_table.loc[name, "P-Value"]))
    return numbers


data = read_data(200)
# A small untimed table loads the modules.
render(data.iloc[:200, :3])
report(version=f"tableone {version('tableone')} with pandas {version('pandas')}")
for run in itertools.count():
    began = time.perf_counter()
    table = render(read_data() if "from" in task else data)
    milliseconds = 1000 * (time.perf_counter() - began)
    numbers = None if run else {name: numbers_of(table, name) for name in task["names"][1:]}
    report(milliseconds=milliseconds, numbers=numbers)
