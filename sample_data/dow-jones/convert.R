# Writes prices.csv from DowJones30 in Debian's r-cran-fbasics 4021.93.
# usage: Rscript convert.R /usr/lib/R/site-library/fBasics/data/Rdata
invisible(lazyLoad(commandArgs(trailingOnly = TRUE)[1]))
names(DowJones30)[1] <- "date"
write.csv(DowJones30, "prices.csv", row.names = FALSE, quote = FALSE)
