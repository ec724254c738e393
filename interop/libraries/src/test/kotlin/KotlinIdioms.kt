@file:JvmName("KotlinIdioms")

package org.example.apps

import java.io.File
import java.io.FileInputStream
import java.net.InetAddress
import java.net.Socket
import kotlin.time.Duration
import kotlin.time.Duration.Companion.days
import kotlin.time.Duration.Companion.milliseconds
import kotlin.time.Duration.Companion.minutes
import kotlin.time.Duration.Companion.seconds
import mockwebserver3.MockResponse
import mockwebserver3.MockWebServer
import mockwebserver3.RecordedRequest
import mockwebserver3.SocketEffect
import okhttp3.*
import okhttp3.Headers.Companion.headersOf
import okhttp3.Headers.Companion.toHeaders
import okhttp3.HttpUrl.Companion.toHttpUrl
import okhttp3.HttpUrl.Companion.toHttpUrlOrNull
import okhttp3.MediaType.Companion.toMediaType
import okhttp3.RequestBody.Companion.asRequestBody
import okhttp3.RequestBody.Companion.toRequestBody
import okhttp3.ResponseBody.Companion.asResponseBody
import okhttp3.ResponseBody.Companion.toResponseBody
import okhttp3.dnsoverhttps.DnsOverHttps
import okhttp3.logging.HttpLoggingInterceptor
import okhttp3.logging.LoggingEventListener
import okhttp3.tls.HeldCertificate
import okio.Buffer
import okio.ByteString.Companion.encodeUtf8

private val url = "http://example.com/a".toHttpUrl()
private val text = "text/plain".toMediaType()

private fun show(vararg values: Any?) = println(values.joinToString(" | "))

private fun RequestBody.text() =
  "${contentType()} ${contentLength()} ${Buffer().also(::writeTo).readUtf8()}"

private fun ResponseBody.text() = "${contentType()} ${contentLength()} ${string()}"

private fun DnsCache.text() =
  "$minimumTimeToLive $maximumTimeToLive $failureTimeToLive $revalidateBeforeExpire $maxSize"

/** Prints what each idiom gives. With a second argument, also those that need the kotlin jars. */
fun main(arguments: Array<String>) {
  companions()
  bodies(File(arguments[0]))
  durations()
  calls()
  if (arguments.size > 1) {
    constructors()
    mockConstructors()
    kotlinTypes()
  }
  show("done")
}

private fun companions() {
  show(url, "nonsense".toHttpUrlOrNull(), url.toUri().toHttpUrlOrNull(), HttpUrl.defaultPort("https"))
  show(headersOf("a", "b"), mapOf("c" to "d").toHeaders(), text.charset())
  for ((name, value) in headersOf("a", "1", "a", "2")) show(name, value)
  show(headersOf("a", "1").toMap(), headersOf("a", "1").iterator().next())
  show(Cookie.parse(url, "a=b"), Cookie.parseAll(url, headersOf("Set-Cookie", "c=d")))
  show(CacheControl.parse(headersOf("Cache-Control", "max-age=5")).maxAgeSeconds, Cache.key(url))
  show(Protocol.get("h2"), TlsVersion.forJavaName("TLSv1.3"), CipherSuite.forJavaName("X"))
  show(Credentials.basic("é", "p"), DnsOverHttps.DNS_MESSAGE)
  show(MultipartBody.Part.createFormData("a", "b").headers)
  show(listOf(Dns, Authenticator, CookieJar, Interceptor, OkHttpClient).map { it.javaClass.name })
  val held = HeldCertificate.Builder().build()
  val decoded = HeldCertificate.decode(held.certificatePem() + held.privateKeyPkcs8Pem())
  show(CertificatePinner.pin(decoded.certificate) == CertificatePinner.pin(held.certificate))

  val request = Request.Builder().url(url).header("A", "1").header("B", "2").delete().build()
  val posted = request.newBuilder().post("x".toRequestBody()).header("B", "3").build()
  show(request.body?.text(), posted.toCurl())
  for (vary in listOf("a", "b, A", "*")) {
    val builder = Response.Builder().request(request).protocol(Protocol.HTTP_2).code(200).message("")
    val response = builder.networkResponse(builder.build()).header("Vary", vary).build()
    with(Cache) {
      show(response.hasVaryAll(), response.varyHeaders(), varyMatches(response, request.headers, posted))
    }
    show(response.header("Vary"), response.header("None"))
  }
}

@Suppress("DEPRECATION")
private fun bodies(file: File) {
  val bytes = "abcdef".toByteArray()
  file.writeBytes(bytes)
  show("é".toRequestBody().text(), "é".encodeUtf8().toRequestBody().text(), file.asRequestBody().text())
  show(bytes.toRequestBody().text(), bytes.toRequestBody(text, byteCount = 2).text())
  show(RequestBody.create(text, bytes).text(), RequestBody.create(text, bytes, byteCount = 3).text())
  show(runCatching { bytes.toRequestBody(offset = 1).text() }.isFailure)
  FileInputStream(file).use { show(it.fd.toRequestBody().text()) }
  show("é".toResponseBody().text(), bytes.toResponseBody().text(), "a".encodeUtf8().toResponseBody().text())
  show(Buffer().write(bytes).asResponseBody().text(), Buffer().asResponseBody(contentLength = 0).text())
}

private fun durations() {
  for (time in listOf(Duration.ZERO, 1500.milliseconds, 100_000.days, Duration.INFINITE, (-2).seconds)) {
    show(runCatching { CacheControl.Builder().maxAge(time).maxStale(time).minFresh(time).build() }
      .getOrElse { it.javaClass })
    show(runCatching { OkHttpClient.Builder().callTimeout(time).build().callTimeoutMillis }
      .getOrElse { it.javaClass })
  }
  val builder = OkHttpClient.Builder().connectTimeout(1.seconds).readTimeout(2.seconds).writeTimeout(3.seconds)
  with(builder.pingInterval(4.seconds).webSocketCloseTimeout(5.seconds).build()) {
    show(connectTimeoutMillis, readTimeoutMillis, writeTimeoutMillis, pingIntervalMillis, webSocketCloseTimeout)
  }
}

private fun calls() {
  val client = OkHttpClient.Builder()
    .addInterceptor { it.proceed(it.request().newBuilder().header("A", "1").build()) }
    .addNetworkInterceptor(Interceptor { it.proceed(it.request()) })
    .build()
  MockWebServer().use { server ->
    server.enqueue(MockResponse.Builder().chunkedBody("x".repeat(20)).build())
    server.start()
    val request = Request.Builder().url(server.url("/")).build()
    client.newCall(request).execute().use { show(it.body.text(), server.takeRequest().headers["A"]) }
  }
  val chunked = MockResponse.Builder().chunkedBody(Buffer().write(ByteArray(100_000))).build()
  show(Buffer().also { chunked.body!!.writeTo(it) }.readUtf8Line())
  okhttp3.mockwebserver.MockWebServer().use {
    it.start()
    show(it.port > 0)
  }
}

private fun constructors() {
  show(FormBody.Builder().add("é", "b").build().text(), MultipartBody.Builder().addFormDataPart("a", "b").build().boundary.length)
  show(Request(url), Request(url, body = "a".toRequestBody()), Request(url, method = "HEAD"))
  show(Dns.Request("a").port, DnsCache().text(), DnsCache(maximumTimeToLive = 1.minutes, maxEntryCount = 3).text())
  show(DnsCache(1.seconds, 2.seconds, 3.seconds, 4.milliseconds, 5).text())
  with(Dns.Record.ServiceMetadata("a")) { show(alpnIds, port, ipAddressHints, echConfigList) }
  show(HttpLoggingInterceptor().level, LoggingEventListener.Factory().javaClass)
}

private fun mockConstructors() {
  with(MockResponse()) { show(status, headers) }
  with(MockResponse(body = "abc")) { show(status, headers) }
  with(SocketEffect.CloseSocket()) { show(closeSocket, shutdownInput, shutdownOutput) }
  show(SocketEffect.CloseStream().http2ErrorCode)
  show(RecordedRequest(0, 0, null, listOf(), "GET", "/", "HTTP/1.1", url, headersOf(), null, 0, null).failure)
  val socket = object : Socket() {
    override fun getLocalAddress() = InetAddress.getLoopbackAddress()

    override fun getLocalPort() = 1
  }
  show(okhttp3.mockwebserver.RecordedRequest("GET / HTTP/1.1", headersOf(), listOf(), 0, Buffer(), 0, socket).failure)
}

private fun kotlinTypes() {
  show(Protocol.entries, TlsVersion.entries, HttpLoggingInterceptor.Level.entries)
  show(okhttp3.mockwebserver.SocketPolicy.entries.size)
  val request = Request.Builder().url(url).tag<String>("s").tag(HttpUrl::class, url).build()
  show(request.tag<String>(), request.tag(HttpUrl::class), OkHttpClient().newCall(request).tag(String::class))
}
