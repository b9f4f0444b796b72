create table one as select
  cast(7 as integer) as i, cast(2 as integer) as two, cast(0 as integer) as zero, cast(null as integer) as nothing,
  cast(0.3 as decimal(9, 2)) as p, cast(0.1 as decimal(9, 2)) as q, cast(-2.675 as decimal(9, 3)) as n,
  cast(0.29 as double precision) as f, cast(20240229 as integer) as ymd,
  cast('ABCDEFG' as varchar) as s, cast('  xxMüßig-1xx ' as varchar) as w, cast('' as varchar) as blank,
  cast('29/02/2024 13:05' as varchar) as written,
  date '2024-02-29' as d, timestamp '2024-08-15 23:59:59.999900' as t
