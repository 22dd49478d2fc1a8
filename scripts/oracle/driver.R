# Answers the cases of one suite: Rscript driver.R SUITE.R INPUTS REPLIES [PACKAGE...]
# Both files hold one JSON value a line. Doubles come as their bytes and leave with 17 digits.
arguments <- commandArgs(trailingOnly = TRUE)
packages <- arguments[-(1:3)]
lacking <- Filter(function(name) !requireNamespace(name, quietly = TRUE), c("jsonlite", packages))
if (length(lacking)) {
  cat(lacking, sep = ", ", file = arguments[3])
  quit(status = 3)
}
for (name in packages) library(name, character.only = TRUE)

decode <- function(value) {
  if (!is.list(value)) return(value)
  if (!is.null(value[["$doubles"]])) {
    bytes <- jsonlite::base64_dec(value[["$doubles"]])
    numbers <- readBin(bytes, "double", length(bytes) / 8)
    return(replace(numbers, is.nan(numbers), NA))
  }
  if (!is.null(value[["$vector"]])) {
    return(unlist(lapply(value[["$vector"]], function(item) if (is.null(item)) NA else item)))
  }
  lapply(value, decode)
}

encode <- function(field) {
  if (is.character(field)) list(texts = unname(field))
  else list(numbers = sprintf("%.17g", as.double(field)))
}

answer <- source(arguments[1], local = new.env())$value
reply <- function(line) {
  input <- decode(jsonlite::parse_json(line))
  set.seed(1)
  jsonlite::toJSON(tryCatch(
    list(fields = lapply(Filter(length, suppressWarnings(do.call(answer, input))), encode)),
    error = function(error) list(error = jsonlite::unbox(conditionMessage(error)))
  ))
}
writeLines(vapply(readLines(arguments[2], encoding = "UTF-8"), reply, ""), arguments[3])
