select level from dual connect by level <= 31;
