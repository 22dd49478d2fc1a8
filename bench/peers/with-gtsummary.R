# gtsummary's entry. It reports as contest.ts describes, and runs until it is stopped.
if (!all(sapply(c("gtsummary", "jsonlite"), requireNamespace, quietly = TRUE))) quit(status = 3)
suppressPackageStartupMessages(library(gtsummary))
task <- jsonlite::fromJSON(commandArgs(trailingOnly = TRUE)[1])

report <- function(...) {
  cat(jsonlite::toJSON(list(...), auto_unbox = TRUE, digits = NA, null = "null"), "\n", sep = "")
  flush(stdout())
}

from_csv <- identical(task$from, "csv")

read_data <- function(rows = -1) {
  if (from_csv) return(read.csv(task$file, nrows = rows))
  doubles <- file(task$file, "rb")
  on.exit(close(doubles))
  as.data.frame(sapply(task$names, simplify = FALSE, function(name) {
    values <- readBin(doubles, "double", task$rows)
    if (name %in% names(task$levels)) return(task$levels[[name]][values + 1])
    replace(values, is.nan(values), NA)
  }))
}

render <- function(data) {
  table <- tbl_summary(data, by = group)
  if (task$pValues) table <- add_p(table)
  gt::as_raw_html(as_gt(table), inline_css = FALSE)
  table
}

numbers_of <- function(table) {
  cards <- gather_ard(table)$tbl_summary
  sapply(task$names[-1], simplify = FALSE, function(name) {
    own <- cards[cards$variable == name & !is.na(cards$group1), ]
    stat <- function(token, group, rows = TRUE) {
      unlist(own$stat[own$stat_name == token & own$group1_level %in% group & rows])
    }
    groups <- task$levels$group
    numbers <- if (name %in% names(task$levels)) {
      sapply(task$levels[[name]], function(level) {
        sapply(groups, function(group) stat("n", group, own$variable_level %in% level))
      })
    } else {
      quartiles <- sapply(groups, function(group) sapply(c("p25", "median", "p75"), stat, group))
      c(quartiles, sum(stat("N_miss", groups)))
    }
    body <- table$table_body
    unname(c(numbers, if (task$pValues) body$p.value[match(name, body$variable)]))
  })
}

data <- read_data(200)
# A small untimed table loads the packages.
invisible(render(data[1:200, 1:3]))
report(version = paste("gtsummary", packageVersion("gtsummary"), "in R", getRversion()))
is_first <- TRUE
repeat {
  seconds <- system.time(table <- render(if (from_csv) read_data() else data))[["elapsed"]]
  report(milliseconds = 1000 * seconds, numbers = if (is_first) numbers_of(table))
  is_first <- FALSE
}
