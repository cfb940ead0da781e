"""A shop in Django REST Framework, with sessions and CSRF on. It prints its port. Argument: a scratch folder."""
import json
import sys

import django
from django.conf import settings

import shop

settings.configure(
    SECRET_KEY="for tests",
    ALLOWED_HOSTS=["127.0.0.1"],
    ROOT_URLCONF=__name__,
    DATABASES={"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": f"{sys.argv[1]}/db"}},
    INSTALLED_APPS=["django.contrib.auth", "django.contrib.contenttypes"],
    SESSION_ENGINE="django.contrib.sessions.backends.cache",
    MIDDLEWARE=[
        "django.contrib.sessions.middleware.SessionMiddleware",
        "django.middleware.csrf.CsrfViewMiddleware",
        "django.contrib.auth.middleware.AuthenticationMiddleware",
    ],
    REST_FRAMEWORK={
        "DEFAULT_AUTHENTICATION_CLASSES": ["rest_framework.authentication.SessionAuthentication"],
        "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
        "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    },
)
django.setup()

from django.contrib.auth import login
from django.contrib.auth.models import User
from django.core.management import call_command
from django.core.servers.basehttp import ThreadedWSGIServer, WSGIRequestHandler
from django.core.wsgi import get_wsgi_application
from django.http import HttpResponse
from django.urls import path
from django.views.decorators.csrf import ensure_csrf_cookie
from django.views.decorators.http import etag
from django.views.static import serve
from rest_framework import serializers
from rest_framework.decorators import api_view
from rest_framework.response import Response


class Item(serializers.Serializer):
    sku = serializers.ChoiceField(["tea", "jam"])


class Basket(serializers.Serializer):
    items = Item(many=True)


class Order(serializers.Serializer):
    email = serializers.EmailField()
    full_name = serializers.CharField()
    snapshot = serializers.JSONField()

    def validate(self, order):
        if order["full_name"] == "Nobody":
            raise serializers.ValidationError(["We do not know you.", "Call the shop."])
        return order


@ensure_csrf_cookie
def home(request):
    if not request.user.is_authenticated:
        login(request, User.objects.create(username=f"user{User.objects.count()}"))
    return HttpResponse(shop.page('store-url="/runs"'))


@api_view(["POST"])
def basket(request):
    Basket(data=request.data).is_valid(raise_exception=True)
    return Response(status=204)


@api_view(["POST"])
def orders(request):
    Order(data=request.data).is_valid(raise_exception=True)
    run = shop.verify(snapshot=request.data["snapshot"], at="check")
    if not run["ok"]:
        return Response({"errors": run["issues"]}, status=422)
    return Response({"number": 1, "sku": run["data"]["items"][0]["sku"]}, status=201)


RUNS = {}


def tag_of(request, key):
    run = RUNS.get((request.user.pk, key))
    return run and str(json.loads(run)["revision"])


# Django's own decorator judges If-Match, as strictly as RFC 9110 asks.
@etag(tag_of)
def runs(request, key):
    place = (request.user.pk, key)
    if request.method == "GET":
        return HttpResponse(RUNS.get(place, ""), "application/json", 200 if place in RUNS else 404)
    RUNS[place] = request.body
    return HttpResponse(status=204, headers={"ETag": f'"{tag_of(request, key)}"'})


urlpatterns = [
    path("", home),
    path("order.json", lambda request: HttpResponse(shop.USECASE.read_text(), "application/json")),
    path("cdn/<path:path>", serve, {"document_root": shop.CDN}),
    path("api/basket", basket),
    path("api/orders", orders),
    path("runs/<key>", runs),
]

call_command("migrate", verbosity=0)
server = ThreadedWSGIServer(("127.0.0.1", 0), WSGIRequestHandler)
server.set_app(get_wsgi_application())
print(server.server_port, flush=True)
server.serve_forever()
