#' Find the outliers, without saying how many
#'
#' `peel_outliers()` finds the rows that lie too far outside the rest of a table, which is often
#' none, and says which cells are to blame. `flag_outliers()` gives one `TRUE` or `FALSE` per row,
#' and [blank_outliers()] gives the table without those cells. They take 1 to 100 columns. None
#' assumes an ellipse, so curved and rounded data are fine, and so are skewed amounts, columns
#' full of zeros, and rows from survey sites or copied by a join.
#'
#' An outlier is not proof of an error. Look at the rows before you drop them.
#'
#' @section Cells, fixes and findings:
#' A flagged row has at least one bad *cell*, and only as many as it takes for the rest of the row
#' to be ordinary. The two coordinates of a position are blamed together. A cell's usual range is
#' that of its column, of the rows that are like it in another column, or of its prediction from
#' several. It leaves out the flagged rows, and any that `max_prop` held back.
#'
#' A *fix* is the value that undoes a common slip: a power of ten, a lost sign, or a swap with
#' another cell of the row. It is given only if exactly one such value is ordinary there, and
#' never for a computed term such as `log(x)`. No swap is sought in a row with over four bad
#' cells. A fix is a guess to check at the source, and nothing ever applies it.
#'
#' `print()` and `summary()` put three or more like cells together as a *finding*. If its rows share
#' a category that few others have, they say so: such rows are often a group, and no errors.
#'
#' @section New rows:
#' With `reference`, each row is judged on its own against the reference's unflagged rows. It is
#' flagged if the search would have flagged it as one more row among them. So a clean batch of the
#' reference's size has a flag with a chance of about `alpha` or less, and a batch ten times as long
#' has up to ten times that chance. There is no `max_prop`: a whole month in the wrong unit is all
#' flagged. A value that the reference holds in unflagged rows, such as a pile, is usual.
#'
#' The columns, formula, groups, CRS and `alpha` are the reference's, and columns are matched as in
#' [predict.peel()]. Give `by` only if the new table lacks the columns of the groups. The rows of a
#' group that the reference could not test are not flagged, and a warning names it. Each call
#' measures the reference again, so judge many rows at a time.
#'
#' @section Tracks:
#' With `time`, two columns are the fixes of a track, and another rule applies. A fix is an
#' outlier if the track leaps away to it and back, much farther than the animal moves in such a
#' time. So are up to three such fixes in a row, and far first or last ones. A lasting move is
#' none, and nor is a stay of four fixes or more, however far: set a logger's placeholder, such as
#' (0, 0), to `NA`.
#'
#' There is no top speed to choose. A leap must be about one and a half times the track's longest
#' usual steps, and a smaller `alpha` asks for a longer one. A step across a pause may be longer, by
#' the square root of its time. `score` is a fix's leap over the usual step, and its cells' usual
#' range lies between the nearest good fixes.
#'
#' Each group is a track, and so is each animal of an ltraj, a move2 or an amt track. Rows may come
#' in any order, and a row with no time is skipped. Times may repeat, but many fixes under one date
#' have no order, so only long leaps are found among them. Give degrees a `crs`.
#'
#' The rule cannot tell a bad fix from a true trip that is just as short and far. In a track of a
#' few dozen fixes that is mostly at rest, a short bout of travel may be flagged.
#'
#' @section Scales and piles:
#' Each column is judged on its own *scale*. That is its logarithm if it is of one sign, but for
#' a few strays, and skewed away from zero. Positions, dates and times never are. `print()` names
#' the columns on a log scale, and plots give them log axes, unless that would leave out a row.
#' Every number shown is in your own units. On either scale, an amount is also flagged if it is of
#' another order of magnitude than the next ones, or has lost its sign.
#'
#' A *pile* is a value that far more rows hold than the values beside it: zeros, a ceiling, or a
#' code such as 999. The other values are judged without it. A pile that lies far from them is
#' flagged whole, if `max_prop` allows. If not, a warning names it.
#'
#' @section Two columns:
#' The rule is this package's own. Its parts are in the references.
#'
#' 1. The *core* is the least-area hull of three quarters of the rows, or of fewer for a
#'    large `max_prop` (Eppstein and others, 1992). It plays the part of Rousseeuw's (1984)
#'    least ellipsoid: distances are measured by its spread, so units do not matter.
#' 2. The rows are put in order by their distance from the core, and along each of 24
#'    directions.
#' 3. A gap in such an order is compared with the spacing of the rows just inside it
#'    (Renyi, 1953), after allowing for rounding. If it is too wide, the rows beyond it are
#'    outliers, and the rest are examined again.
#' 4. If the other rows come in tight clumps, each clump is counted once, as in Wilkinson
#'    (2018), and the flags are tested again. Under ten clumps are too few for that test. A
#'    row is then flagged only if it is very far off: if the clumps span 10 km, about 30 km away.
#'
#' Where one column follows the other along a bent curve, a lone row far off that curve is an
#' outlier too. But a point between two clusters is not found. The answer does not depend on the
#' order of the rows or the columns, or on R's random numbers. Fewer than 10 rows cannot be tested,
#' and `flag_outliers()` warns of such groups.
#'
#' Rounding is seen after a subtraction, a change of unit or a map projection too. A 0/1
#' column causes no flag, however it is coded. If nearly all the rows lie on one line, the few that
#' do not are outliers.
#'
#' @section More columns:
#' The same rule looks at several *views* of the table, which share `alpha`:
#'
#' * each column, and each pair of columns, for a bad cell or a row off a curve;
#' * each column against its prediction from the others, for a total that is not the sum
#'   of its parts. Such exact relations are sought on the plain scale too. This needs about twice
#'   as many rows as columns, and 15 more;
#' * the Mahalanobis distance, for a row that is a little off in every column. This needs
#'   five times as many rows as columns, and 10 more.
#'
#' A row with missing values is judged on the values that it has. Constant, copied and 0/1
#' columns cause no flags. The order and the units of the columns do not matter. The time grows
#' with the square of the columns, and a long search shows its progress.
#'
#' @section When to trust it:
#' On its own scale, each column's tails must thin out at least as fast as an exponential's, and
#' the rows, or their clumps, must be independent. Then few clean samples get any flag. With heavy
#' tails on both sides of zero, as returns have, or with a track and no `time`, up to half do. The
#' file `system.file("bench", "README.md", package = "awpeel")` has the measured rates.
#'
#' For such tails, search a transform that shortens them, such as `asinh()`. `score` still ranks the
#' rows, so you can also choose the cut yourself. For a track, give its `time`.
#'
#' A slip that leaves a value within its column's range is found only if other columns predict
#' that one well. A lone true zero among amounts that are far from zero is flagged.
#'
#' @inheritParams peel_range
#' @inheritParams awpeel
#' @param x A data frame, a matrix, a vector, a formula such as `y ~ x` or `~ a + b + c`,
#'   spatial points, or another form in [peel_input]. Of a wide table, the numeric columns
#'   are used but for identifiers, and a message says which.
#' @param by The quoted names of the columns that define the groups, or a vector with one
#'   value per row. Each group is searched on its own. A grouped table supplies its groups
#'   to `flag_outliers()`, but `peel_outliers()` needs `by`.
#' @param alpha The chance of flagging anything at all in a clean cloud, or in each
#'   clean group. It is not a rate per row. A larger one finds more.
#' @param data The table in which to look up a formula's variables. It may also come
#'   first, from a pipe.
#' @param max_prop The largest share of the rows that may be flagged, below 0.5. By default
#'   it is a tenth in a group of 50 rows or more, 5 rows in a group of 25 to 49, and a fifth in a
#'   smaller one. If the rule finds more than that, a warning says how many. The worst are then
#'   flagged, but piles come last, so that they hide no other outlier.
#' @param time For a track: the quoted name of its column of dates, times or numbers, or a vector
#'   of them with one for each row.
#' @param reference A result of `peel_outliers()`, against which to judge these rows as new
#'   ones.
#' @return `peel_outliers()` gives a list of class `c("peel_outliers", "peel")`:
#'
#'   * `index`: the outliers' rows, in falling order of score.
#'   * `reason`: a sentence for each of them.
#'   * `cells`: a data frame of the bad cells, in the order of `index`. It has their `row`, `column`
#'     and `value`, the usual range from `low` to `high`, and the `fix` or `NA`. These are plain
#'     numbers, so a date is a count of days, and a new row's are in the reference's units.
#'   * `score`: one number per input row, larger for more outlying, and `NA` for a skipped
#'     row. In a search of two columns that both vary freely, it is how many times the core's
#'     hull must swell to reach the row. Otherwise it is
#'     the Mahalanobis distance from the most ordinary rows, on the columns'
#'     own scales or the plain one, whichever is larger. The outliers' scores are raised, where
#'     needed, above the rest of their group. With `reference`, the distance is from its rows, and
#'     an unflagged row's is capped a little above theirs.
#'   * `n` and `alpha`.
#'
#'   For two columns, with no `by`, `time` or `reference`, it also has the other fields of
#'   [awpeel()].
#'   Only then is there a hull for [peel_hull()] and [st_as_sf.peel()].
#'
#'   `flag_outliers()` gives one logical per input row. It is `FALSE` for a skipped
#'   row, so it is safe in `[`, `subset()` and `dplyr::filter()`.
#' @references
#' Eppstein, D., Overmars, M., Rote, G. and Woeginger, G. (1992). Finding minimum area
#' k-gons. *Discrete & Computational Geometry* 7, 45-58.
#'
#' Renyi, A. (1953). On the theory of order statistics. *Acta Mathematica Academiae
#' Scientiarum Hungaricae* 4, 191-231.
#'
#' Rousseeuw, P. J. (1984). Least median of squares regression. *Journal of the American
#' Statistical Association* 79, 871-880.
#'
#' Wilkinson, L. (2018). Visualizing big data outliers through distributed aggregation.
#' *IEEE Transactions on Visualization and Computer Graphics* 24, 256-266.
#' @seealso `vignette("awpeel")`; [awpeel()] to remove a chosen number of rows.
#' @examples
#' flowers <- iris
#' flowers$Sepal.Width[60] <- 27
#' flowers$Species[120] <- "setosa"
#' fit <- peel_outliers(flowers, by = "Species")
#' fit
#' fit$cells
#' plot(fit)
#'
#' july <- peel_outliers(~ Ozone + Wind + Temp, subset(airquality, Month == 7))
#' august <- within(subset(airquality, Month == 8), Wind[9] <- 138)
#' peel_outliers(august, reference = july)
#'
#' subset(flowers, flag_outliers(~ Sepal.Width + Sepal.Length + Petal.Width, flowers))
#'
#' @examplesIf requireNamespace("MASS", quietly = TRUE)
#' plot(peel_outliers(log(brain) ~ log(body), MASS::Animals))
#' @export
peel_outliers <- function(x, data = NULL, alpha = 0.05, max_prop = NULL, na.rm = FALSE, by = NULL,
                          crs = NULL, time = NULL, reference = NULL) {
  search <- search_outliers(x, data, by, crs, alpha, max_prop, na.rm, time, reference, pools = TRUE)
  new_outliers(search, reference)
}
