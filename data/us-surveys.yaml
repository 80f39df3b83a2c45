# The five US surveys of Bayer, Calderon and Kuhn (2026, Table 1 and appendix H). Tandem cannot ship their microdata.
# Put household-level extracts beside a copy of this file, with these columns or with the names below changed to yours.
variables: {consumption: annual, income: annual, wealth: stock}
surveys:
  - name: psid                       # 1968-2021; leave a variable blank in the waves that lack it
    file: psid.dta
    time: year
    quarter: 2
    weight: weight
    columns: {consumption: consumption, income: income, wealth: wealth}
  - name: scf                        # SCF+, 1962-2022; the five implicates of a household share its id
    file: scf.dta
    time: year
    quarter: 3
    weight: weight
    cluster: household
    columns: {income: income, wealth: wealth}
  - name: cex                        # 1984Q4-2021Q4
    file: cex.dta
    time: year,quarter
    weight: weight
    timing: quarterly
    columns: {consumption: consumption, income: income}
  - name: cps                        # ASEC, dated to the fourth quarter of the income year
    file: cps.dta
    time: year
    quarter: 4
    weight: weight
    breaks: [1994Q1]
    columns: {income: income}
  - name: sipp                       # 1983Q3-2022Q4, less the four quarters that the paper drops
    file: sipp.dta
    time: year,quarter
    weight: weight
    timing: quarterly
    breaks: [1996Q1, 2013Q1]
    keep: >-
      !(quarter == 4 & (year == 1985 | year == 1999 | year == 2003)) & !(quarter == 1 & year == 1988)
    columns: {income: income, wealth: wealth}
