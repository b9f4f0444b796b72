select * from loans where branch = 3;
