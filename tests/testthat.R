library(testthat)
library(awpeel)

test_check("awpeel")
