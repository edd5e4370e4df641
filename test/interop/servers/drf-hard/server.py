"""A catalogue with the kinds of field that are hardest to write, behind token auth."""

import datetime
import json
import sys

import django
from django.conf import settings

settings.configure(
    SECRET_KEY="test-only",
    DEBUG=True,  # Serves the uploaded files.
    ROOT_URLCONF=__name__,
    STATIC_URL="/static/",
    MEDIA_URL="/media/",
    MEDIA_ROOT="media",
    TIME_ZONE="UTC",
    INSTALLED_APPS=[
        "django.contrib.contenttypes",
        "django.contrib.auth",
        "django.contrib.staticfiles",
        "rest_framework",
        "rest_framework.authtoken",
        "__main__",
    ],
    MIDDLEWARE=["django.middleware.common.CommonMiddleware"],
    DATABASES={"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": "db.sqlite3"}},
    TEMPLATES=[{"BACKEND": "django.template.backends.django.DjangoTemplates", "APP_DIRS": True}],
    REST_FRAMEWORK={
        "DEFAULT_AUTHENTICATION_CLASSES": ["rest_framework.authentication.TokenAuthentication"],
        "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
        "DEFAULT_PAGINATION_CLASS": "rest_framework.pagination.PageNumberPagination",
        "PAGE_SIZE": 20,
        "DEFAULT_FILTER_BACKENDS": [
            "rest_framework.filters.SearchFilter",
            "rest_framework.filters.OrderingFilter",
        ],
    },
    DEFAULT_AUTO_FIELD="django.db.models.AutoField",
)
django.setup()

# These read the settings as they are imported.
from django.conf.urls.static import static
from django.contrib.auth.models import User
from django.core.files.base import ContentFile
from django.core.management import call_command
from django.core.servers.basehttp import run
from django.core.wsgi import get_wsgi_application
from django.db import connection, models, transaction
from django.urls import path
from rest_framework import routers, serializers, viewsets
from rest_framework.authtoken.models import Token
from rest_framework.authtoken.views import obtain_auth_token


class Model(models.Model):
    class Meta:
        abstract = True
        app_label = "__main__"
        ordering = ["id"]


class Author(Model):
    name = models.CharField(max_length=100)


class Tag(Model):
    name = models.CharField(max_length=30, unique=True)


class Publisher(Model):
    name = models.CharField(max_length=100)
    logo = models.FileField(upload_to="logos", null=True, blank=True)
    active = models.BooleanField(default=True)


class Address(Model):
    publisher = models.OneToOneField(Publisher, related_name="address", on_delete=models.CASCADE)
    street = models.CharField(max_length=100, blank=True)
    city = models.CharField(max_length=100)


class Book(Model):
    title = models.CharField(max_length=200)
    binding = models.CharField(
        max_length=10, choices=[("hard", "Hardback"), ("paper", "Paperback")], blank=True
    )
    price = models.DecimalField(max_digits=12, decimal_places=2, default=0)
    published = models.DateField(null=True, blank=True)
    available = models.BooleanField(default=True)
    details = models.JSONField(default=dict, blank=True)
    sample = models.FileField(upload_to="samples", null=True, blank=True)
    author = models.ForeignKey(Author, on_delete=models.PROTECT)
    publisher = models.ForeignKey(Publisher, null=True, blank=True, on_delete=models.SET_NULL)
    tags = models.ManyToManyField(Tag, blank=True)
    modified = models.DateTimeField(auto_now=True)


class Chapter(Model):
    book = models.ForeignKey(Book, related_name="chapters", on_delete=models.CASCADE)
    heading = models.CharField(max_length=100)
    pages = models.PositiveIntegerField()


class Bookmark(Model):
    label = models.CharField(max_length=100)
    url = models.CharField(max_length=200, help_text="Where it leads")


def serializer_for(table, names="__all__"):
    class Serializer(serializers.ModelSerializer):
        class Meta:
            model = table
            fields = names

    return Serializer


class PublisherSerializer(serializers.ModelSerializer):
    address = serializer_for(Address, ["street", "city"])()

    class Meta:
        model = Publisher
        fields = ["id", "name", "logo", "active", "address"]

    @transaction.atomic
    def create(self, data):
        address = data.pop("address")
        publisher = super().create(data)
        Address.objects.create(publisher=publisher, **address)
        return publisher

    @transaction.atomic
    def update(self, publisher, data):
        for name, value in data.pop("address", {}).items():
            setattr(publisher.address, name, value)
        publisher.address.save()
        return super().update(publisher, data)


class BookSerializer(serializers.ModelSerializer):
    chapters = serializer_for(Chapter, ["heading", "pages"])(many=True, required=False)

    class Meta:
        model = Book
        fields = ["id", "title", "binding", "price", "published", "available", "details"]
        fields += ["sample", "author", "publisher", "tags", "chapters", "modified"]

    @transaction.atomic
    def save(self):
        chapters = self.validated_data.pop("chapters", None)
        book = super().save()
        if chapters is not None:
            book.chapters.all().delete()
            for chapter in chapters:
                book.chapters.create(**chapter)
        return book


class AuthorViewSet(viewsets.ModelViewSet):
    queryset = Author.objects.all()
    serializer_class = serializer_for(Author)
    search_fields = ["name"]


class BookViewSet(viewsets.ModelViewSet):
    queryset = Book.objects.prefetch_related("tags", "chapters")
    serializer_class = BookSerializer
    search_fields = ["title"]


class BookmarkViewSet(viewsets.ModelViewSet):
    queryset = Bookmark.objects.all()
    serializer_class = serializer_for(Bookmark)


class PublisherViewSet(viewsets.ModelViewSet):
    queryset = Publisher.objects.select_related("address")
    serializer_class = PublisherSerializer


class TagViewSet(viewsets.ModelViewSet):
    queryset = Tag.objects.all()
    serializer_class = serializer_for(Tag)


router = routers.DefaultRouter()
router.register("authors", AuthorViewSet)
router.register("books", BookViewSet)
router.register("bookmarks", BookmarkViewSet)
router.register("publishers", PublisherViewSet)
router.register("tags", TagViewSet)

urlpatterns = [
    *router.urls,
    path("api-token-auth/", obtain_auth_token),
    *static(settings.MEDIA_URL, document_root=settings.MEDIA_ROOT),
]

call_command("migrate", verbosity=0)
with connection.schema_editor() as editor:
    for model in [Author, Tag, Publisher, Address, Book, Chapter, Bookmark]:
        editor.create_model(model)

with transaction.atomic():
    for i in range(1, 7):
        Author.objects.create(name=f"Author {i}")
    for i in range(1, 5):
        Tag.objects.create(name=f"Tag {i}")
    for i in range(1, 4):
        logo = ContentFile(f"Logo {i}", name=f"logo-{i}.txt") if i > 1 else None
        publisher = Publisher.objects.create(name=f"Publisher {i}", logo=logo)
        Address.objects.create(publisher=publisher, street=f"Street {i}", city=f"City {i}")
        # A bookmark's `url` is data, which happens to be another record's address.
        Bookmark.objects.create(label=f"Bookmark {i}", url=f"/publishers/{i}/")
    for i in range(1, 61):
        book = Book.objects.create(
            title=f"Book {i}",
            binding=["", "hard", "paper"][i % 3],
            price=f"{i}.50",
            published=datetime.date(1960 + i, 1, 1) if i % 10 else None,
            available=i % 4 > 0,
            details={"language": "en", "size": {"height": 20, "width": 13}, "prize": None},
            sample=ContentFile(f"Sample {i}", name=f"sample-{i}.txt") if i % 2 else None,
            author_id=(i - 1) % 6 + 1,
            publisher_id=i % 4 or None,
        )
        book.tags.set([i % 4 + 1, (i + 1) % 4 + 1] if i % 5 else [])
        for number in (1, 2):
            book.chapters.create(heading=f"Chapter {number}", pages=10 * number + i)

user = User.objects.create_user("admin", password="test-only")
with open("credentials.json", "w") as file:
    token = Token.objects.create(user=user).key
    json.dump({"user": "admin", "password": "test-only", "token": token}, file)

run("127.0.0.1", int(sys.argv[1]), get_wsgi_application(), threading=True)
