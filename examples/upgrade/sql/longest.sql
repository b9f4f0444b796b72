select * from (select l.*, row_number() over (order by days desc) place from loans l) where place <= 10;
