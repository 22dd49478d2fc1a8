# The subpopulation of a design that survey-designs.ts drew.
build_design <- function(design) {
  data <- as.data.frame(design$data)
  option <- function(name) design$options[[name]]
  columns <- function(name) if (length(option(name))) reformulate(option(name))
  whole <- if (is.null(option("type"))) {
    options(survey.lonely.psu = option("lonelyPsu"))
    survey::svydesign(
      ids = if (is.null(option("ids"))) ~1 else columns("ids"),
      strata = columns("strata"), weights = columns("weights"), probs = columns("probs"),
      fpc = columns("fpc"), nest = option("nest"), data = data
    )
  } else {
    survey::svrepdesign(
      data = data, weights = columns("weights"), repweights = data[option("repweights")],
      type = option("type"), rho = option("rho"), scale = option("scale"),
      rscales = option("rscales"), mse = option("mse"), combined.weights = option("combinedWeights")
    )
  }
  subset(whole, inside == 1)
}
