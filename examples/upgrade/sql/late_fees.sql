select * from loans l, rates r where l.days > r.from_day;
