library(deSolve)
# if pulses

# The times of a periodic pulse, up to the end of the run.
every <- function(period, first, count = Inf, last = Inf) {
  if (!(period > 0)) stop("The period of a pulse must be above 0.")
  turns <- floor(max(min(count, (min(last, end_time) - first) / period + 1) + 1e-9, 0))
  c(first, first + seq_len(turns) * period)[seq_len(turns)]
}

make_pulse <- function(effect, times = numeric(), trigger = function(t, state) FALSE) {
  list(effect = effect, times = sort(times), trigger = trigger)
}
# end
# if curves

# Straight pieces, each from its knot to the next. It repeats if the period is above 0.
make_curve <- function(knots, levels, slopes, before, period) {
  list(knots = knots, levels = levels, slopes = slopes, before = before, period = period)
}

curve_piece <- function(curve, x) {
  x <- x + 1e-14 * abs(x)
  laps <- if (curve$period > 0) floor((x - curve$knots[1]) / curve$period) else 0
  x <- x - laps * curve$period
  low <- 0
  high <- length(curve$knots)
  while (low < high) {
    middle <- (low + high + 1) %/% 2
    if (curve$knots[middle] <= x) low <- middle else high <- middle - 1
  }
  laps * length(curve$knots) + low - 1
}

curve_at <- function(curve, x) {
  piece <- curve_piece(curve, x)
  if (piece < 0 && curve$period == 0) return(curve$before)
  laps <- piece %/% length(curve$knots)
  piece <- piece %% length(curve$knots) + 1
  curve$levels[piece] + curve$slopes[piece] * (x - laps * curve$period - curve$knots[piece])
}
# end

# MODEL

# The solver. Nothing below depends on the model.
row_times <- function() {
  count <- ceiling((end_time - start_time) / time_step - 1e-9)
  c(start_time + (seq_len(count) - 1) * time_step, end_time)
}

# The states at these times, one row a time.
solve_at <- function(times, state, slope) {
  last <- times[length(times)]
  result <- lsoda(state, times, function(t, y, parms) list(slope(t, y)), NULL,
    rtol = 1e-10, atol = 1e-12, tcrit = last, maxsteps = 1e5
  )
  if (attr(result, "istate")[1] < 0 || !all(is.finite(result))) stop("The run failed.")
  unname(result[, -1, drop = FALSE])
}
# if smooth

# The state at each of row_times(), one row a time.
simulate <- function() {
  solve_at(row_times(), start_state, rates)
}
# end
# if stepwise

# Times that are closer than this are the same time.
rounding <- function(t) 1e-11 * max(1, abs(t))
# if switches

# The times at which a switch changes. Each is found by halving.
switch_times <- function() {
  now <- start_time
  held <- switches(now)
  found <- numeric()
  for (mark in seq(start_time, end_time, length.out = 10007)[-1]) {
    while (!identical(switches(mark), held)) {
      until <- mark
      while (until - now > rounding(until) / 4) {
        middle <- (now + until) / 2
        if (identical(switches(middle), held)) now <- middle else until <- middle
      }
      now <- until
      held <- switches(now)
      found[length(found) + 1] <- now
    }
    now <- mark
  }
  found
}
# end
# if delays

past <- new.env()

# The state at t - lag. At a jump, it is the value before.
delayed <- function(t, state, lag) {
  if (lag == 0) return(state)
  then <- t - lag - rounding(t) / 2
  if (then <= start_time || length(past$ends) == 0) return(history(t - lag))
  past$curves[[min(findInterval(then, past$ends) + 1, length(past$ends))]](t - lag)
}
# end

# The state as a function of time, over a stretch that holds no jump.
integrate_stretch <- function(now, state, until) {
  force(now)
  # Keeps clear of the ends, where the rates may jump.
  inside <- function(elapsed, y) {
    rates(min(max(now + elapsed, now + rounding(now)), until - rounding(now)), y)
  }
  elapsed <- seq(0, until - now, length.out = 65)
  path <- solve_at(elapsed, state, inside)
  splines <- lapply(seq_along(state), function(column) splinefun(elapsed, path[, column]))
  function(t) vapply(splines, function(spline) spline(t - now), 0)
}
# if pulses

triggers <- function(t, state) vapply(pulses, function(pulse) pulse$trigger(t, state), TRUE)

# Applies the pulses that are due.
fire <- function(now, state, waiting, held) {
  turned <- rep(FALSE, length(pulses))
  fired <- FALSE
  for (round in 1:1000) {
    quiet <- TRUE
    for (index in seq_along(pulses)) {
      holds <- triggers(now, state)
      turned <- turned | (holds & !held)
      held <- holds
      timed <- length(waiting[[index]]) > 0 && waiting[[index]][1] <= now + rounding(now)
      if (timed || turned[index]) {
        if (timed) waiting[[index]] <- waiting[[index]][-1]
        turned[index] <- FALSE
        state <- pulses[[index]]$effect(now, state)
        quiet <- FALSE
        fired <- TRUE
      }
    }
    if (quiet) return(list(state = state, waiting = waiting, held = held, fired = fired))
  }
  stop("Pulses trigger each other without end at t = ", now, ".")
}
# end
# if triggers

# The time at which a trigger changes, found by halving, or else the end of the stretch.
first_change <- function(now, until, curve, held) {
  if (all(triggers(until, curve(until)) == held)) return(until)
  while (until - now > rounding(until) / 4) {
    middle <- (now + until) / 2
    if (all(triggers(middle, curve(middle)) == held)) now <- middle else until <- middle
  }
  until
}
# end

# The state at each of row_times(), one row a time. A row shows the state after a pulse.
simulate <- function() {
  now <- start_time
  state <- start_state
  times <- row_times()
  rows <- matrix(0, length(times), length(state))
  row <- 1
  stride <- Inf
  # if switches
  changes <- c(suppressWarnings(switch_times()), Inf)
  # end
  # if triggers
  stride <- (end_time - start_time) / 2000 # A trigger that holds for less may be missed.
  # end
  # if delays
  stride <- min(stride, lags[lags != 0])
  if (!(stride > (end_time - start_time) / 1e6)) {
    stop("A lag is negative, or too short for this script. Set it to 0.")
  }
  echoes <- now + lags
  past$ends <- numeric()
  past$curves <- list()
  # end
  # if pulses
  due <- list(
    waiting = lapply(pulses, function(pulse) pulse$times[pulse$times >= now - rounding(now)]),
    held = rep(FALSE, length(pulses))
  )
  # end
  repeat {
    # if pulses
    due <- fire(now, state, due$waiting, due$held)
    state <- due$state
    # if delays
    if (due$fired) echoes <- c(echoes, now + lags)
    # end
    # end
    if (times[row] <= now + rounding(now)) {
      rows[row, ] <- state
      if (row == length(times)) return(rows)
      row <- row + 1
    }
    until <- min(times[row], now + stride)
    # if pulses
    until <- min(until, unlist(due$waiting))
    # end
    # if delays
    echoes <- echoes[echoes > now + rounding(now)]
    until <- min(until, echoes)
    # end
    # if switches
    until <- min(until, changes[findInterval(now + rounding(now), changes) + 1])
    # end
    curve <- integrate_stretch(now, state, until)
    # if triggers
    until <- first_change(now, until, curve, due$held)
    # end
    # if delays
    past$ends <- c(past$ends, until)
    past$curves <- c(past$curves, curve)
    # end
    state <- curve(until)
    now <- until
  }
}
# end

time_series <- data.frame(row_times(), simulate())
headings <- state_names
# if commas
headings <- ifelse(grepl(",", headings), paste0('"', headings, '"'), headings)
# end
writeLines(paste(c("t", headings), collapse = ","), useBytes = TRUE)
write.table(time_series, sep = ",", row.names = FALSE, col.names = FALSE)
names(time_series) <- c("t", state_names)
