import datetime
import json
import sys
from pathlib import Path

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
        "drf_spectacular",
        "__main__",
    ],
    MIDDLEWARE=["django.middleware.common.CommonMiddleware"],
    # Basic auth hashes the password on every request.
    PASSWORD_HASHERS=["django.contrib.auth.hashers.MD5PasswordHasher"],
    DATABASES={"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": "db.sqlite3"}},
    TEMPLATES=[{"BACKEND": "django.template.backends.django.DjangoTemplates", "APP_DIRS": True}],
    REST_FRAMEWORK={
        "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
        "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticatedOrReadOnly"],
        "DEFAULT_PAGINATION_CLASS": "rest_framework.pagination.LimitOffsetPagination",
        "PAGE_SIZE": 20,
        "DEFAULT_FILTER_BACKENDS": [
            "django_filters.rest_framework.DjangoFilterBackend",
            "rest_framework.filters.SearchFilter",
            "rest_framework.filters.OrderingFilter",
        ],
    },
    SPECTACULAR_SETTINGS={"TITLE": "Library", "VERSION": "1.0.0"},
)
django.setup()

# These read the settings as they are imported.
from django.contrib.auth.models import User
from django.core.management import call_command
from django.core.servers.basehttp import run
from django.core.wsgi import get_wsgi_application
from django.db import connection, models
from django.urls import include, path
from drf_spectacular.views import SpectacularAPIView
from rest_framework import routers, serializers, viewsets


class Record(models.Model):
    class Meta:
        abstract = True
        app_label = "__main__"
        ordering = ["id"]


class Author(Record):
    name = models.CharField(max_length=100)
    email = models.EmailField(blank=True)


class Tag(Record):
    name = models.CharField(max_length=50, unique=True)


class Book(Record):
    title = models.CharField(max_length=200, help_text="Title on the cover")
    isbn = models.CharField(max_length=13, unique=True)
    genre = models.CharField(
        max_length=10, choices=[("fiction", "Fiction"), ("science", "Science")], blank=True
    )
    price = models.DecimalField(max_digits=6, decimal_places=2, default=0)
    published = models.DateField(null=True, blank=True)
    available = models.BooleanField(default=True)
    modified = models.DateTimeField(auto_now=True)
    author = models.ForeignKey(Author, related_name="books", on_delete=models.CASCADE)
    tags = models.ManyToManyField(Tag, blank=True)


class AuthorSerializer(serializers.ModelSerializer):
    class Meta:
        model = Author
        fields = "__all__"


class TagSerializer(serializers.ModelSerializer):
    class Meta:
        model = Tag
        fields = "__all__"


class BookSerializer(serializers.ModelSerializer):
    class Meta:
        model = Book
        fields = "__all__"


class AuthorViewSet(viewsets.ModelViewSet):
    queryset = Author.objects.all()
    serializer_class = AuthorSerializer
    search_fields = ["name"]


class TagViewSet(viewsets.ModelViewSet):
    queryset = Tag.objects.all()
    serializer_class = TagSerializer


class BookViewSet(viewsets.ModelViewSet):
    queryset = Book.objects.all()
    serializer_class = BookSerializer
    search_fields = ["title"]
    filterset_fields = ["author", "genre", "available"]


router = routers.DefaultRouter()
router.register("authors", AuthorViewSet)
router.register("books", BookViewSet)
router.register("tags", TagViewSet)
urlpatterns = [
    path("api/", include(router.urls)),
    path("api/schema/", SpectacularAPIView.as_view(), name="schema"),
]

call_command("migrate", verbosity=0)
with connection.schema_editor() as editor:
    for model in Author, Tag, Book:
        editor.create_model(model)

User.objects.create_user("admin", password="library")
Path("credentials.json").write_text(json.dumps({"user": "admin", "password": "library"}))

Author.objects.bulk_create(
    Author(name=f"Author {i}", email=f"author{i}@example.test") for i in range(1, 7)
)
Tag.objects.bulk_create(Tag(name=f"Tag {i}") for i in range(1, 5))
for i in range(1, 61):
    Book.objects.create(
        title=f"Book {i}",
        isbn=str(9780000000000 + i),
        genre=["fiction", "science", ""][i % 3],
        price=i + 0.5,
        published=datetime.date(1960 + i, 1, 1) if i % 10 else None,
        available=i % 4 > 0,
        author_id=(i - 1) % 6 + 1,
    ).tags.set(range(1, i % 5 + 1))

run("127.0.0.1", int(sys.argv[1]), get_wsgi_application(), threading=True)
