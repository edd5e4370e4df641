import datetime
import sys

import django
from django.conf import settings

settings.configure(
    SECRET_KEY="test-only",
    ALLOWED_HOSTS=["127.0.0.1", "localhost"],
    ROOT_URLCONF=__name__,
    STATIC_URL="/static/",
    DEFAULT_AUTO_FIELD="django.db.models.AutoField",
    INSTALLED_APPS=[
        "django.contrib.contenttypes",
        "django.contrib.auth",
        "django.contrib.staticfiles",
        "rest_framework",
        "django_filters",
        "__main__",
    ],
    MIDDLEWARE=["django.middleware.common.CommonMiddleware"],
    DATABASES={"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": "db.sqlite3"}},
    TEMPLATES=[{"BACKEND": "django.template.backends.django.DjangoTemplates", "APP_DIRS": True}],
    REST_FRAMEWORK={
        "DEFAULT_PAGINATION_CLASS": "rest_framework.pagination.PageNumberPagination",
        "PAGE_SIZE": 20,
        "DEFAULT_FILTER_BACKENDS": [
            "django_filters.rest_framework.DjangoFilterBackend",
            "rest_framework.filters.SearchFilter",
            "rest_framework.filters.OrderingFilter",
        ],
    },
)
django.setup()

# These read the settings as they are imported.
from django.core.servers.basehttp import run
from django.core.wsgi import get_wsgi_application
from django.db import connection, models
from rest_framework import routers, serializers, viewsets


class Author(models.Model):
    name = models.CharField(max_length=100)

    class Meta:
        app_label = "__main__"
        ordering = ["id"]


class Book(models.Model):
    title = models.CharField(max_length=200, help_text="Title on the cover")
    isbn = models.CharField(max_length=13, unique=True)
    genre = models.CharField(
        max_length=10, choices=[("fiction", "Fiction"), ("science", "Science")], default="fiction"
    )
    price = models.DecimalField(max_digits=6, decimal_places=2, default=0)
    published = models.DateField(null=True, blank=True)
    available = models.BooleanField(default=True)
    author = models.ForeignKey(Author, related_name="books", on_delete=models.CASCADE)

    class Meta:
        app_label = "__main__"
        ordering = ["id"]


class AuthorSerializer(serializers.HyperlinkedModelSerializer):
    class Meta:
        model = Author
        fields = ["url", "name", "books"]
        read_only_fields = ["books"]


class BookSerializer(serializers.HyperlinkedModelSerializer):
    class Meta:
        model = Book
        fields = "__all__"


class AuthorViewSet(viewsets.ModelViewSet):
    queryset = Author.objects.all()
    serializer_class = AuthorSerializer
    search_fields = ["name"]


class BookViewSet(viewsets.ModelViewSet):
    queryset = Book.objects.all()
    serializer_class = BookSerializer
    search_fields = ["title"]
    filterset_fields = ["author", "genre"]


router = routers.DefaultRouter()
router.register("authors", AuthorViewSet)
router.register("books", BookViewSet)
urlpatterns = router.urls

with connection.schema_editor() as editor:
    editor.create_model(Author)
    editor.create_model(Book)

Author.objects.bulk_create(Author(id=i, name=f"Author {i}") for i in range(1, 7))
Book.objects.bulk_create(
    Book(
        title=f"Book {i}",
        isbn=str(9780000000000 + i),
        price=i + 0.5,
        genre=["fiction", "science"][i % 2],
        published=datetime.date(1960 + i, 1, 1),
        author_id=(i - 1) % 6 + 1,
    )
    for i in range(1, 61)
)

run("127.0.0.1", int(sys.argv[1]), get_wsgi_application(), threading=True)
