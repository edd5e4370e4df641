import datetime
import enum
import sys
from decimal import Decimal
from typing import Annotated, Literal

import uvicorn
from fastapi import Depends, FastAPI, HTTPException, Query
from sqlalchemy import event
from sqlalchemy.exc import IntegrityError
from sqlmodel import Field, Session, SQLModel, col, create_engine, func, select


class Genre(str, enum.Enum):
    fiction = "fiction"
    science = "science"


class AuthorBase(SQLModel):
    name: str = Field(min_length=1, max_length=100)
    email: str | None = None


class Author(AuthorBase, table=True):
    id: int | None = Field(default=None, primary_key=True)


class AuthorPublic(AuthorBase):
    id: int


class AuthorsPublic(SQLModel):
    data: list[AuthorPublic]
    count: int


class BookBase(SQLModel):
    title: str = Field(min_length=1, max_length=200, description="Title on the cover")
    isbn: str = Field(min_length=13, max_length=13, unique=True)
    genre: Genre = Genre.fiction
    price: Decimal = Field(default=0, ge=0, max_digits=6, decimal_places=2)
    published: datetime.date | None = None
    available: bool = True
    author_id: int | None = Field(default=None, foreign_key="author.id")


class Book(BookBase, table=True):
    id: int | None = Field(default=None, primary_key=True)
    shelf_code: str | None = None


class BookPublic(BookBase):
    id: int


class BookCreate(BookBase):
    shelf_code: str | None = None


class BookUpdate(SQLModel):
    title: str | None = Field(default=None, min_length=1, max_length=200)
    isbn: str | None = Field(default=None, min_length=13, max_length=13)
    genre: Genre | None = None
    price: Decimal | None = Field(default=None, ge=0, max_digits=6, decimal_places=2)
    published: datetime.date | None = None
    available: bool | None = None
    author_id: int | None = None
    shelf_code: str | None = None


engine = create_engine("sqlite:///db.sqlite3", connect_args={"check_same_thread": False})
event.listen(engine, "connect", lambda connection, _: connection.execute("pragma foreign_keys=on"))


def get_session():
    with Session(engine) as session:
        yield session


SessionDep = Annotated[Session, Depends(get_session)]


def find(session, model, key):
    record = session.get(model, key)
    if not record:
        raise HTTPException(404, f"{model.__name__} not found")
    return record


def commit(session):
    try:
        session.commit()
    except IntegrityError as error:
        raise HTTPException(409, str(error.orig))


def save(session, record):
    session.add(record)
    commit(session)
    session.refresh(record)
    return record


no_telemetry = {"tracing": False, "metrics": False, "logs": False, "auto_configure": False}
app = FastAPI(title="Library", telemetry=no_telemetry)


# Authors come in an envelope and are replaced whole. Books come as a bare array and are patched.
@app.get("/authors/", response_model=AuthorsPublic)
def read_authors(session: SessionDep, skip: int = 0, limit: int = 100):
    return {
        "data": session.exec(select(Author).offset(skip).limit(limit)).all(),
        "count": session.exec(select(func.count()).select_from(Author)).one(),
    }


@app.post("/authors/", response_model=AuthorPublic)
def create_author(session: SessionDep, author: AuthorBase):
    return save(session, Author.model_validate(author))


@app.get("/authors/{author_id}", response_model=AuthorPublic)
def read_author(session: SessionDep, author_id: int):
    return find(session, Author, author_id)


@app.put("/authors/{author_id}", response_model=AuthorPublic)
def replace_author(session: SessionDep, author_id: int, author: AuthorBase):
    return save(session, find(session, Author, author_id).sqlmodel_update(author.model_dump()))


@app.delete("/authors/{author_id}")
def delete_author(session: SessionDep, author_id: int):
    session.delete(find(session, Author, author_id))
    commit(session)
    return {"ok": True}


@app.get("/authors/{author_id}/books", response_model=list[BookPublic])
def read_books_of_author(session: SessionDep, author_id: int):
    return session.exec(select(Book).where(Book.author_id == author_id)).all()


@app.get("/books/", response_model=list[BookPublic])
def read_books(
    session: SessionDep,
    offset: int = 0,
    limit: Annotated[int, Query(le=100)] = 20,
    q: str | None = None,
    genre: Genre | None = None,
    order_by: Literal["id", "title", "price"] = "id",
    order: Literal["asc", "desc"] = "asc",
):
    column = col(getattr(Book, order_by))
    books = select(Book).order_by(column.desc() if order == "desc" else column)
    if q:
        books = books.where(col(Book.title).contains(q))
    if genre:
        books = books.where(Book.genre == genre)
    return session.exec(books.offset(offset).limit(limit)).all()


@app.post("/books/", response_model=BookPublic)
def create_book(session: SessionDep, book: BookCreate):
    return save(session, Book.model_validate(book))


@app.get("/books/{book_id}", response_model=BookPublic)
def read_book(session: SessionDep, book_id: int):
    return find(session, Book, book_id)


@app.patch("/books/{book_id}", response_model=BookPublic)
def update_book(session: SessionDep, book_id: int, book: BookUpdate):
    changes = book.model_dump(exclude_unset=True)
    return save(session, find(session, Book, book_id).sqlmodel_update(changes))


@app.delete("/books/{book_id}")
def delete_book(session: SessionDep, book_id: int):
    session.delete(find(session, Book, book_id))
    commit(session)
    return {"ok": True}


# A GET that writes, as real applications have.
@app.get("/books/{book_id}/withdraw", response_model=BookPublic)
def withdraw_book(session: SessionDep, book_id: int):
    return save(session, find(session, Book, book_id).sqlmodel_update({"available": False}))


SQLModel.metadata.create_all(engine)
with Session(engine) as seed:
    seed.add_all(Author(name=f"Author {i}", email=f"author{i}@example.test") for i in range(1, 7))
    seed.commit()
    seed.add_all(
        Book(
            title=f"Book {i}",
            isbn=str(9780000000000 + i),
            genre=list(Genre)[i % 2],
            price=Decimal(i + 0.5),
            published=datetime.date(1960 + i, 1, 1) if i % 10 else None,
            available=i % 4 > 0,
            author_id=(i - 1) % 6 + 1,
        )
        for i in range(1, 61)
    )
    seed.commit()

uvicorn.run(app, host="127.0.0.1", port=int(sys.argv[1]), log_level="warning")
