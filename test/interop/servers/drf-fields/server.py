"""Each kind of field that Django REST framework describes only as "field", filled and empty."""

import sys
import uuid

import django
from django.conf import settings

settings.configure(
    SECRET_KEY="test-only",
    ALLOWED_HOSTS=["127.0.0.1"],
    ROOT_URLCONF=__name__,
    MEDIA_URL="/media/",
    MEDIA_ROOT="media",
    INSTALLED_APPS=["django.contrib.contenttypes", "django.contrib.auth", "__main__"],
    DATABASES={"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": "db.sqlite3"}},
    REST_FRAMEWORK={
        "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
        "DEFAULT_PAGINATION_CLASS": "rest_framework.pagination.PageNumberPagination",
        "PAGE_SIZE": 5,
    },
    DEFAULT_AUTO_FIELD="django.db.models.AutoField",
)
django.setup()

# These read the settings as they are imported.
from django.core.files.base import ContentFile
from django.core.servers.basehttp import run
from django.core.wsgi import get_wsgi_application
from django.db import connection, models
from rest_framework import routers, serializers, viewsets


class Named(models.Model):
    name = models.CharField(max_length=50)

    class Meta:
        abstract = True
        app_label = "__main__"
        ordering = ["name"]


def optional(target):
    return models.ForeignKey(target, models.SET_NULL, null=True, blank=True, related_name="+")


class Grower(Named):
    pass


class Field(Named):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)


class Colour(Named):
    slug = models.SlugField(unique=True)


class Plant(Named):
    SIZES = [("s", "Small"), ("l", "Large")]

    grower = optional(Grower)
    keeper = optional(Grower)
    plot = optional(Field)
    colours = models.ManyToManyField(Colour, blank=True)
    parent = optional("self")
    size = models.CharField(max_length=1, choices=SIZES, blank=True)
    pot = models.CharField(max_length=1, choices=SIZES, blank=True, null=True)
    notes = models.JSONField(null=True, blank=True)
    care = models.JSONField(default=dict, blank=True)
    names = models.JSONField(default=dict)
    beds = models.JSONField(default=list)
    photo = models.FileField(null=True, blank=True)


class Order(Named):
    """Starts with no rows, so that no value shows a field's kind."""

    grower = models.ForeignKey(Grower, models.CASCADE)
    field = optional(Field)
    colours = models.ManyToManyField(Colour, blank=True)
    plant = models.ManyToManyField(Plant, blank=True)
    helpers = models.ManyToManyField(Grower, blank=True, related_name="helped")
    notes = models.JSONField(null=True, blank=True)


def serializer_for(table, base=serializers.ModelSerializer, **declared):
    meta = type("Meta", (), {"model": table, "fields": "__all__"})
    return type(f"{table.__name__}Serializer", (base,), {"Meta": meta, **declared})


def by_slug():
    return serializers.SlugRelatedField(slug_field="slug", queryset=Colour.objects, many=True)


class Bed(serializers.Serializer):
    row = serializers.IntegerField()
    grower = serializers.PrimaryKeyRelatedField(queryset=Grower.objects)
    soil = serializers.JSONField(required=False, allow_null=True)

    def to_internal_value(self, data):
        values = super().to_internal_value(data)
        return {**values, "grower": values["grower"].pk}

    def to_representation(self, stored):
        return stored


class PlantBase(serializers.ModelSerializer):
    def update(self, plant, data):
        plant.beds = data.pop("beds", plant.beds)
        return super().update(plant, data)


plants = serializer_for(
    Plant,
    PlantBase,
    colours=by_slug(),
    names=serializers.DictField(child=serializers.CharField(), required=False),
    beds=Bed(many=True, required=False),
)
orders = serializer_for(
    Order,
    colours=by_slug(),
    grower=serializers.HyperlinkedRelatedField("grower-detail", queryset=Grower.objects),
)
growers = serializer_for(Grower, serializers.HyperlinkedModelSerializer)

router = routers.DefaultRouter()
for serializer in [growers, serializer_for(Field), serializer_for(Colour), plants, orders]:
    model = serializer.Meta.model
    view = dict(queryset=model.objects.all(), serializer_class=serializer)
    if model is Colour:
        view["http_method_names"] = ["get", "post", "patch", "options"]
    router.register(f"{model._meta.model_name}s", type("View", (viewsets.ModelViewSet,), view))
urlpatterns = router.urls

with connection.schema_editor() as editor:
    for model in [Grower, Field, Colour, Plant, Order]:
        editor.create_model(model)

for i in range(1, 9):
    Grower.objects.create(name=f"Grower {i}")
    Field.objects.create(id=uuid.UUID(int=i), name=f"Field {i}")
    Colour.objects.create(name=f"Colour {i}", slug=f"shade-{i}")

photo = ContentFile("A", "a.txt")
Plant.objects.create(name="Aster", size="s", pot="s", care={"water": 1}, photo=photo)
birch = Plant.objects.create(name="Birch", size="l", pot="l", grower_id=7, plot_id=uuid.UUID(int=2))
birch.colours.set([8])

run("127.0.0.1", int(sys.argv[1]), get_wsgi_application(), threading=True)
