"""The same shop in FastAPI. It prints its port."""
import socket
from typing import Literal

import uvicorn
from fastapi import FastAPI, HTTPException
from fastapi.responses import FileResponse, HTMLResponse
from fastapi.staticfiles import StaticFiles
from pydantic import BaseModel, root_validator

import shop

app = FastAPI()
app.mount("/cdn", StaticFiles(directory=shop.CDN))


class Item(BaseModel):
    sku: Literal["tea", "jam"]


class Basket(BaseModel):
    items: list[Item]


class Order(BaseModel):
    email: str
    full_name: str
    snapshot: dict

    @root_validator(skip_on_failure=True)
    def known(cls, order):
        if order["full_name"] == "Nobody":
            raise ValueError("We do not know you. Call the shop.")
        return order


@app.get("/")
def home():
    return HTMLResponse(shop.page())


@app.get("/order.json")
def usecase():
    return FileResponse(shop.USECASE)


@app.post("/api/basket")
def basket(basket: Basket):
    return None


@app.post("/api/orders", status_code=201)
def orders(order: Order):
    run = shop.verify(snapshot=order.snapshot, at="check")
    if not run["ok"]:
        raise HTTPException(422, run["issues"])
    return {"number": 1, "sku": run["data"]["items"][0]["sku"]}


listener = socket.create_server(("127.0.0.1", 0))
print(listener.getsockname()[1], flush=True)
uvicorn.Server(uvicorn.Config(app, log_level="warning")).run([listener])
