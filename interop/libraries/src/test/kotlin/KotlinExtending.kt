@file:JvmName("KotlinExtending")

package org.example.apps

import java.io.IOException
import java.net.InetAddress
import java.util.concurrent.CompletableFuture
import mockwebserver3.MockResponse
import mockwebserver3.MockResponseBody
import mockwebserver3.MockWebServer
import mockwebserver3.RecordedRequest
import mockwebserver3.SocketEffect
import okhttp3.*
import okhttp3.Headers.Companion.headersOf
import okhttp3.HttpUrl.Companion.toHttpUrl
import okhttp3.RequestBody.Companion.toRequestBody
import okhttp3.brotli.Brotli
import okhttp3.brotli.BrotliInterceptor
import okhttp3.logging.HttpLoggingInterceptor
import okhttp3.sse.EventSource
import okhttp3.sse.EventSourceListener
import okhttp3.sse.EventSources
import okhttp3.tls.HandshakeCertificates
import okhttp3.tls.HeldCertificate
import okhttp3.tls.certificatePem
import okhttp3.tls.decodeCertificatePem
import okhttp3.zstd.Zstd
import okio.BufferedSink
import okio.BufferedSource

private fun say(vararg values: Any?) = println(values.joinToString(" | "))

private class Shouting(private val text: String) : RequestBody() {
  override fun contentType(): MediaType? = null

  override fun writeTo(sink: BufferedSink) {
    sink.writeUtf8(text.uppercase())
  }
}

private object Identity : CompressionInterceptor.DecompressionAlgorithm {
  override val encoding = "same"

  override fun decompress(compressedSource: BufferedSource) = compressedSource
}

private class Counted(private val call: Call) : Call by call {
  var executions = 0

  override fun execute(): Response = call.execute().also { executions++ }
}

private class Marked(chain: Interceptor.Chain) : Interceptor.Chain by chain

private class Client : OkHttpClient() {
  override fun newCall(request: Request): Call = Counted(super.newCall(request))
}

private class Stamping : Request.Builder() {
  override fun build(): Request = super.build().newBuilder().header("Stamp", "1").build()
}

/** This has the name of a Java method, which must not hide it. */
@Suppress("EXTENSION_SHADOWED_BY_MEMBER")
private fun Cookie.sameSite() = "an extension"

/** Inside `with(url)`, the URL's properties must win over these. */
private val host = "outer"
private val isHttps = "outer"

private fun describe(effect: SocketEffect) =
  when (effect) {
    is SocketEffect.CloseSocket -> "socket ${effect.closeSocket}"
    is SocketEffect.CloseStream -> "stream ${effect.http2ErrorCode}"
    SocketEffect.ShutdownConnection -> "shutdown"
    SocketEffect.Stall -> "stall"
  }

private inline fun <reified T : Any> Request.tagged(): T? = tag<T>()

/** Implements and extends OkHttp's types, and uses the forms of Kotlin that are not plain calls. */
fun main() {
  language()
  MockWebServer().use { server ->
    server.dispatcher =
      object : mockwebserver3.Dispatcher() {
        override fun dispatch(request: RecordedRequest): MockResponse {
          val text = "data: ${request.method} ${request.body?.utf8()} ${request.headers["Stamp"]}\n\n"
          val body =
            object : MockResponseBody {
              override val contentLength = text.length.toLong()

              override fun writeTo(sink: BufferedSink) {
                sink.writeUtf8(text)
              }
            }
          return MockResponse.Builder().addHeader(name = "Content-Type", value = "text/event-stream").body(body).build()
        }
      }
    server.start()
    exchanges(server.url(path = "/"))
    say(server.requestCount, server.started)
  }
  oldNames()
  say("done")
}

private fun language() {
  val url = "https://example.com/a/b?c=d".toHttpUrl()
  val builder = Headers.Builder()
  builder["A"] = "1"
  say(builder["a"], builder.build()["A"], headersOf("b", "2").map { (name, value) -> name + value })
  say(listOf(url).map(HttpUrl::isHttps), listOf(url).map(HttpUrl::toUri), url::isHttps.name)
  with(url) { say(host, isHttps) }
  say(Cookie.Builder().name("a").value("b").domain("c.test").build().sameSite())
  say(describe(SocketEffect.Stall), describe(SocketEffect.CloseStream(http2ErrorCode = 8)))
  say(when (Protocol.HTTP_2) { Protocol.HTTP_2 -> TlsVersion.valueOf("TLS_1_3").javaName else -> "" })
  say(CipherSuite.TLS_AES_128_GCM_SHA256.javaName, ConnectionSpec.MODERN_TLS.isTls, Dns.SYSTEM === Dns.Companion.SYSTEM)
  say(Credentials.basic(password = "p", username = "u"), Gzip.encoding, Brotli.encoding, Zstd.encoding)
  say(BrotliInterceptor.algorithms.map { it.encoding }, CompressionInterceptor(Identity, Gzip).algorithms.size)

  val request = Request.Builder().url(url).tag<Int>(5).tag<CharSequence>("text").tag("untyped").build()
  say(request.tag<Int>(), request.tagged<CharSequence>(), request.tag<String>(), request.tag())
  say(Request(url = url, body = "a".toRequestBody(), headers = headersOf("b", "c")).method)

  val dispatcher = Dispatcher().apply { maxRequests += 1 }
  say(dispatcher.maxRequests, OkHttpClient.Builder().apply { interceptors() += BrotliInterceptor }.build().interceptors.size)
  val held = HeldCertificate.Builder().commonName(cn = "a").build()
  val certificates = HandshakeCertificates.Builder().addTrustedCertificate(held.certificate).build()
  say(certificates.trustManager.acceptedIssuers.single().certificatePem().decodeCertificatePem() == held.certificate)
}

private fun exchanges(url: HttpUrl) {
  val lines = mutableListOf<String>()
  val logging = HttpLoggingInterceptor { lines += it.take(8) }.apply { level = HttpLoggingInterceptor.Level.BASIC }
  val listener =
    object : EventListener() {
      override fun dnsEnd(call: Call, domainName: String, inetAddressList: List<InetAddress>) {
        lines += "resolved"
      }
    }
  val client =
    OkHttpClient.Builder()
      .addInterceptor(logging)
      .addInterceptor(block = { chain -> Marked(chain).run { lines += "$followRedirects"; proceed(request()) } })
      .addNetworkInterceptor { return@addNetworkInterceptor it.proceed(it.request()) }
      .addInterceptor(Interceptor.invoke { it.proceed(it.request()) })
      .authenticator { _, _ -> null }
      .dns { Dns.SYSTEM.lookup(it) }
      .eventListenerFactory { listener + EventListener.NONE }
      .build()
  val request = Stamping().url(url.newBuilder().host("localhost").build()).post(Shouting("a")).build()
  client.newCall(request).execute().use { say(it.code, it.body.string().trim(), lines) }
  say(listOf(client.newCall(request).execute()).filter(Response::isSuccessful).onEach(Response::close).size)

  val counted = Client().newCall(request) as Counted
  counted.execute().close()
  say(counted.executions, counted.isExecuted(), counted.clone().isExecuted(), counted.tag(String::class))

  val failure = CompletableFuture<Boolean>()
  client.newCall(request).apply { cancel() }.enqueue(
    object : Callback {
      override fun onFailure(call: Call, e: IOException) {
        failure.complete(call.isCanceled())
      }

      override fun onResponse(call: Call, response: Response) = response.close()
    },
  )
  val event = CompletableFuture<String>()
  EventSources.createFactory(callFactory = client).newEventSource(
    request,
    object : EventSourceListener() {
      override fun onEvent(eventSource: EventSource, id: String?, type: String?, data: String) {
        event.complete(data)
      }
    },
  )
  say(failure.get(), event.get())
  client.dispatcher.executorService.shutdown()
}

/** Compiled against OkHttp, each of these calls a method whose name starts with "-deprecated_". */
@Suppress("DEPRECATION_ERROR")
private fun oldNames() {
  val url = HttpUrl.get("http://u:p@example.com/a?b#c")
  say(url.host(), url.url(), url.uri(), url.pathSegments(), HttpUrl.parse("?"), MediaType.parse("a/b")?.subtype())
  say(Headers.of("a", "b").size(), Headers.of(mapOf("c" to "d")), Request(url).method(), OkHttpClient().readTimeoutMillis())
  say(HttpLoggingInterceptor().getLevel(), okhttp3.mockwebserver.MockResponse().getStatus())
  okhttp3.mockwebserver.MockWebServer().use {
    it.setBodyLimit(3)
    it.setProtocolNegotiationEnabled(false)
    it.setProtocols(listOf(Protocol.HTTP_1_1))
    say(it.bodyLimit, it.protocolNegotiationEnabled, it.protocols(), it.getRequestCount(), it.getPort() == it.port)
  }
}
