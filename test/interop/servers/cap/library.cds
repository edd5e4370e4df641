using { cuid, managed } from '@sap/cds/common';

context db {
  entity Authors : cuid {
    name  : String(100) @mandatory;
    email : String(200);
    books : Association to many Books on books.author = $self;
  }

  entity Books : cuid, managed {
    title     : String(200) @mandatory;
    isbn      : String(13) @mandatory @assert.format: '^\d{13}$';
    genre     : String(10) @assert.range enum { fiction; science; history } default 'fiction';
    price     : Decimal(6, 2) @assert.range: [0, 9999];
    published : Date;
    available : Boolean default true;
    author    : Association to Authors @mandatory @assert.target;
  }

  entity Shelves {
    key room   : String(20);
    key number : Integer;
    label      : String(40) @title: 'Sign';
    dusted     : Timestamp;
    subjects   : many String;
  }
}

annotate db.Books with { modifiedAt @odata.etag }

@cds.query.limit: 20
service LibraryService {
  entity Authors as projection on db.Authors;
  entity Books as projection on db.Books actions {
    action discount(percent : Integer not null) returns Books;
  };
  entity Shelves as projection on db.Shelves;
}
