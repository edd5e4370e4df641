insert into author (version, name, email, city, country)
select 0, 'Author ' || x, 'author' || x || '@example.test', 'City ' || x, 'NO' from system_range(1, 6);

insert into category (name) select 'Category ' || x from system_range(1, 4);

insert into book (version, title, isbn, genre, price, pages, published, available, author_id)
select 0, 'Book ' || x, 9780000000000 + x, case mod(x, 2) when 0 then 'FICTION' else 'SCIENCE' end,
  x + 0.5, 100 + x, dateadd(year, x, date '1960-01-01'), mod(x, 4) > 0, mod(x - 1, 6) + 1
from system_range(1, 60);

-- More digits than a double holds.
update book set price = price + 12345678901234500.01 where mod(id, 7) = 0;

insert into book_categories (book_id, categories_id)
select x, mod(x, 4) + 1 from system_range(1, 60)
union select x, mod(x + 1, 4) + 1 from system_range(1, 60);

insert into loan (reader, days, note, status)
select 'Reader ' || x, 7 * x, 'Note ' || x, case when x < 5 then 'OPEN' else 'RETURNED' end
from system_range(1, 6);

insert into publisher (name) select 'Publisher ' || x from system_range(1, 6);

insert into magazine (title, frequency, price, founded, active, publisher_id)
select 'Magazine ' || x, case mod(x, 2) when 0 then 'WEEKLY' else 'MONTHLY' end, x + 0.25,
  case when mod(x, 10) > 0 then dateadd(year, x, date '1960-01-01') end, mod(x, 4) > 0, mod(x - 1, 6) + 1
from system_range(1, 60);
