create table customers as select
  i as id,
  'C' || cast(i % 8 as varchar) as country,
  case when i % 50 > 0 then 'Zé' || cast(i % 16 as varchar) else '' end as city,
  cast(case when i % 5 = 0 then 0 else i * i % 701 end * 0.25 as decimal(9, 2)) as credit
from SERIES(1, 1000) NUMBERED;
create table orders as select
  i as id,
  case when i % 4 = 0 then 8 else i * i % 997 + 1 end as customer_id,
  case when i % 20 = 0 then null when i % 20 = 1 then 'open' else 'done' end as status,
  cast(i * 7 % 1201 * 0.1 as decimal(9, 1)) as amount,
  cast(date '2024-01-01' + cast(i % 90 as integer) * interval '1' day as date) as due,
  timestamp '2024-01-01 00:00:00.000001' + cast(i * i % 1009 as integer) * interval '7' hour as placed
from SERIES(1, 6000) NUMBERED;
