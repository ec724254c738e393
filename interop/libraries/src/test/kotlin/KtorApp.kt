@file:JvmName("KtorApp")

package org.example.apps

import io.ktor.client.HttpClient
import io.ktor.client.engine.okhttp.OkHttp
import io.ktor.client.plugins.HttpTimeout
import io.ktor.client.plugins.sse.SSE
import io.ktor.client.plugins.sse.sse
import io.ktor.client.plugins.timeout
import io.ktor.client.plugins.websocket.WebSockets
import io.ktor.client.plugins.websocket.webSocket
import io.ktor.client.request.get
import io.ktor.client.request.post
import io.ktor.client.request.prepareGet
import io.ktor.client.request.setBody
import io.ktor.client.statement.bodyAsChannel
import io.ktor.client.statement.bodyAsText
import io.ktor.http.ContentType
import io.ktor.http.content.ChannelWriterContent
import io.ktor.utils.io.readLine
import io.ktor.utils.io.writeStringUtf8
import io.ktor.websocket.Frame
import io.ktor.websocket.readText
import java.net.InetAddress
import kotlinx.coroutines.flow.take
import kotlinx.coroutines.runBlocking
import mockwebserver3.MockResponse
import mockwebserver3.MockWebServer
import okhttp3.WebSocket
import okhttp3.WebSocketListener

private object Echo : WebSocketListener() {
  override fun onMessage(webSocket: WebSocket, text: String) {
    webSocket.send("echo $text")
  }

  override fun onClosing(webSocket: WebSocket, code: Int, reason: String) {
    webSocket.close(1000, null)
  }
}

fun main(arguments: Array<String>) = runBlocking {
  val base = arguments[0]
  HttpClient(OkHttp) {
    install(SSE)
    install(WebSockets)
    install(HttpTimeout)
  }.use { client ->
    println(client.get("$base/echo").bodyAsText())
    println(client.post("$base/echo") { setBody("thé") }.bodyAsText())
    val upload = ChannelWriterContent({ writeStringUtf8("streamed") }, ContentType.Text.Plain)
    println(client.post("$base/echo") { setBody(upload) }.bodyAsText())
    client.prepareGet("$base/lines").execute {
      val lines = it.bodyAsChannel()
      println(lines.readLine())
      client.get("$base/release")
      println(lines.readLine())
    }
    client.sse("$base/events") {
      incoming.take(2).collect {
        println(it.data)
        if (it.data == "first") client.get("$base/release")
      }
    }
    val late = runCatching { client.get("$base/never") { timeout { socketTimeoutMillis = 100 } } }
    println(late.exceptionOrNull()?.javaClass?.simpleName)
    MockWebServer().use { server ->
      server.enqueue(MockResponse.Builder().webSocketUpgrade(Echo).build())
      server.start(InetAddress.getByName("127.0.0.1"), 0)
      client.webSocket("ws://127.0.0.1:${server.port}/") {
        send(Frame.Text("hello"))
        println((incoming.receive() as Frame.Text).readText())
      }
    }
  }
}
