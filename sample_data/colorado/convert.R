# Writes the three tables of this folder from COmonthlyMet in Debian's r-cran-fields 14.1.
# usage: Rscript convert.R /usr/lib/R/site-library/fields/data/COmonthlyMet.rda
load(commandArgs(trailingOnly = TRUE)[1])
years <- which(CO.years >= 1988)
series <- list(high = CO.tmax, low = CO.tmin, precipitation = CO.ppt)
complete <- which(sapply(seq_along(CO.id), function(i) !anyNA(sapply(series, function(s) s[years, , i]))))
names <- gsub("\\b(\\w)", "\\U\\1", tolower(trimws(CO.names[complete])), perl = TRUE)
names <- sub(" ([nsew]{2,3}|unc|ap)$", " \\U\\1", names, perl = TRUE, ignore.case = TRUE)

readings <- data.frame(month = sprintf("%d-%02d", rep(CO.years[years], each = 12), 1:12))
for (type in names(series)) {
  for (i in seq_along(complete)) {
    readings[[paste0(type, "_", names[i])]] <- as.vector(t(series[[type]][years, , complete[i]]))
  }
}
write.csv(readings, "readings.csv", row.names = FALSE, quote = FALSE)
stations <- data.frame(site = names, CO.loc[complete, ],
                       description = sprintf("Station %s at %d m", CO.id[complete], as.integer(CO.elev[complete])))
write.csv(stations, "stations.csv", row.names = FALSE, quote = FALSE)
write.csv(data.frame(id = CO.id, CO.loc), "all-stations.csv", row.names = FALSE, quote = FALSE)
