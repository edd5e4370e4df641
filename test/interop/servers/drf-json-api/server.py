"""djangorestframework-jsonapi, with the settings that its manual recommends."""

import datetime
import sys

import django
from django.conf import settings

settings.configure(
    SECRET_KEY="test-only",
    ALLOWED_HOSTS=["127.0.0.1", "localhost"],
    ROOT_URLCONF=__name__,
    DEFAULT_AUTO_FIELD="django.db.models.AutoField",
    INSTALLED_APPS=[
        "django.contrib.contenttypes",
        "django.contrib.auth",
        "rest_framework",
        "rest_framework_json_api",
        "django_filters",
        "__main__",
    ],
    MIDDLEWARE=["django.middleware.common.CommonMiddleware"],
    DATABASES={"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": "db.sqlite3"}},
    REST_FRAMEWORK={
        "PAGE_SIZE": 20,
        "EXCEPTION_HANDLER": "rest_framework_json_api.exceptions.exception_handler",
        "DEFAULT_PAGINATION_CLASS": "rest_framework_json_api.pagination.JsonApiPageNumberPagination",
        "DEFAULT_PARSER_CLASSES": [
            "rest_framework_json_api.parsers.JSONParser",
            "rest_framework.parsers.FormParser",
            "rest_framework.parsers.MultiPartParser",
        ],
        "DEFAULT_RENDERER_CLASSES": ["rest_framework_json_api.renderers.JSONRenderer"],
        "DEFAULT_METADATA_CLASS": "rest_framework_json_api.metadata.JSONAPIMetadata",
        "DEFAULT_FILTER_BACKENDS": [
            "rest_framework_json_api.filters.QueryParameterValidationFilter",
            "rest_framework_json_api.filters.OrderingFilter",
            "rest_framework_json_api.django_filters.DjangoFilterBackend",
            "rest_framework.filters.SearchFilter",
        ],
        "SEARCH_PARAM": "filter[search]",
    },
    JSON_API_FORMAT_FIELD_NAMES="camelize",
)
django.setup()

# These read the settings as they are imported.
from django.core.servers.basehttp import run
from django.core.wsgi import get_wsgi_application
from django.db import connection, models, transaction
from django.urls import path
from rest_framework import routers
from rest_framework_json_api import serializers, views
from rest_framework_json_api.relations import ResourceRelatedField


class Model(models.Model):
    class Meta:
        abstract = True
        app_label = "__main__"
        ordering = ["id"]


class Author(Model):
    name = models.CharField(max_length=100)


class Tag(Model):
    name = models.CharField(max_length=30, unique=True)


class Book(Model):
    title = models.CharField(max_length=200)
    genre = models.CharField(
        max_length=10, choices=[("fiction", "Fiction"), ("science", "Science")], default="fiction"
    )
    price = models.DecimalField(max_digits=6, decimal_places=2, default=0)
    page_count = models.PositiveIntegerField(null=True, blank=True)
    published = models.DateField(null=True, blank=True)
    available = models.BooleanField(default=True)
    details = models.JSONField(default=dict, blank=True)
    author = models.ForeignKey(Author, related_name="books", on_delete=models.CASCADE)
    tags = models.ManyToManyField(Tag, blank=True)


def relation(owner, **options):
    return ResourceRelatedField(
        self_link_view_name=f"{owner}-relationships",
        related_link_view_name=f"{owner}-related",
        **options,
    )


class TagSerializer(serializers.HyperlinkedModelSerializer):
    class Meta:
        model = Tag
        fields = ["url", "name"]


class AuthorSerializer(serializers.HyperlinkedModelSerializer):
    books = relation("author", many=True, read_only=True)
    included_serializers = {"books": "__main__.BookSerializer"}

    class Meta:
        model = Author
        fields = ["url", "name", "books"]


class BookSerializer(serializers.HyperlinkedModelSerializer):
    author = relation("book", queryset=Author.objects)
    tags = relation("book", queryset=Tag.objects, many=True, required=False)
    included_serializers = {"author": AuthorSerializer, "tags": TagSerializer}

    class Meta:
        model = Book
        fields = ["url", "title", "genre", "price", "page_count", "published", "available"]
        fields += ["details", "author", "tags"]


class AuthorViewSet(views.ModelViewSet):
    queryset = Author.objects.all()
    serializer_class = AuthorSerializer
    search_fields = ["name"]


class BookViewSet(views.ModelViewSet):
    queryset = Book.objects.select_related("author").prefetch_related("tags")
    serializer_class = BookSerializer
    search_fields = ["title"]
    filterset_fields = ["author", "genre"]


class TagViewSet(views.ModelViewSet):
    queryset = Tag.objects.all()
    serializer_class = TagSerializer


router = routers.DefaultRouter()
router.register("authors", AuthorViewSet)
router.register("books", BookViewSet)
router.register("tags", TagViewSet)
urlpatterns = router.urls

for name, viewset in [("author", AuthorViewSet), ("book", BookViewSet)]:
    linkage = views.RelationshipView.as_view(queryset=viewset.queryset)
    related = viewset.as_view({"get": "retrieve_related"})
    urlpatterns += [
        path(f"{name}s/<pk>/relationships/<related_field>/", linkage, name=f"{name}-relationships"),
        path(f"{name}s/<pk>/<related_field>/", related, name=f"{name}-related"),
    ]

with connection.schema_editor() as editor:
    for model in [Author, Tag, Book]:
        editor.create_model(model)

with transaction.atomic():
    for i in range(1, 7):
        Author.objects.create(name=f"Author {i}")
    for i in range(1, 5):
        Tag.objects.create(name=f"Tag {i}")
    for i in range(1, 61):
        book = Book.objects.create(
            title=f"Book {i}",
            genre=["fiction", "science"][i % 2],
            price=f"{i}.50",
            page_count=100 + i,
            published=datetime.date(1960 + i, 1, 1) if i % 10 else None,
            available=i % 4 > 0,
            details={"language": "en", "size": {"height": 20, "width": 13}},
            author_id=(i - 1) % 6 + 1,
        )
        book.tags.set([i % 4 + 1, (i + 1) % 4 + 1] if i % 5 else [])

run("127.0.0.1", int(sys.argv[1]), get_wsgi_application(), threading=True)
