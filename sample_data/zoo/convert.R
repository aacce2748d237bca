# Writes zoo.csv from Zoo in Debian's r-cran-mlbench 2.1-3.
# usage: Rscript convert.R /usr/lib/R/site-library/mlbench/data/Zoo.rda
load(commandArgs(trailingOnly = TRUE)[1])
Zoo[] <- lapply(Zoo, function(column) if (is.logical(column)) ifelse(column, "yes", "no") else column)
write.csv(cbind(animal = rownames(Zoo), Zoo), "zoo.csv", row.names = FALSE, quote = FALSE)
