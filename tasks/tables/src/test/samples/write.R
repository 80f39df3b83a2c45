# Writes the simulated sample table with haven, foreign and base R. Usage: write.R FOLDER
setwd(commandArgs(TRUE)[1])
i <- 0:149
table <- data.frame(
  id = sprintf("%03d", i %/% 10),
  date = seq(as.Date("1990-01-01"), by = "quarter", length.out = 10)[i %% 10 + 1],
  wage = ifelse(i %% 13 == 5, NA, (i * i - 500) / 7),
  change = as.integer(ifelse(i %% 17 == 3, NA, (i * 37) %% 101 - 50)),
  flag = i %% 3 == 0,
  city = c("Z\u00fcrich", "Oslo", "S\u00e3o Paulo", "")[i %% 4 + 1])

write.table(table, "r-table.txt", fileEncoding = "UTF-8")
write.csv2(table, "r-csv2.csv", fileEncoding = "latin1")
foreign::write.dta(transform(table, date = format(date), city = ifelse(city == "", " ", city)), "foreign-110.dta")

table$wage[is.na(table$wage)] <- haven::tagged_na(c("a", "z", "m"))
table$flag <- haven::labelled(as.integer(table$flag), c("n\u00e3o" = 0L, sim = 1L))
haven::write_dta(table, "haven-113.dta", version = 8)
haven::write_dta(table, "haven-115.dta", version = 12)
haven::write_dta(table, "haven-118.dta", version = 14, strl_threshold = 5)
