let rec fact n = if n = 0 then 1 else n * fact (n - 1) in {result = fact 2, pair = (true, "ok")}.result
