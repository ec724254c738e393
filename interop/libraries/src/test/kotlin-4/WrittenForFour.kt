@file:JvmName("WrittenForFour")

package org.example.apps

import okhttp3.*
import okhttp3.Headers.Companion.toHeaders
import okhttp3.MediaType.Companion.toMediaTypeOrNull
import okhttp3.RequestBody.Companion.toRequestBody
import okhttp3.ResponseBody.Companion.toResponseBody
import okhttp3.internal.EMPTY_REQUEST
import okhttp3.internal.EMPTY_RESPONSE
import okhttp3.internal.canParseAsIpAddress
import okhttp3.internal.closeQuietly
import okhttp3.internal.headersContentLength
import okhttp3.internal.http.HttpMethod
import okhttp3.internal.http.RealResponseBody
import okhttp3.internal.http.StatusLine
import okhttp3.internal.http.promisesBody
import okhttp3.internal.platform.Platform
import okhttp3.internal.toHexString
import okhttp3.internal.toHostHeader
import okhttp3.internal.toImmutableList
import okhttp3.logging.HttpLoggingInterceptor
import okhttp3.mockwebserver.MockResponse
import okhttp3.mockwebserver.MockWebServer
import okhttp3.mockwebserver.QueueDispatcher
import okhttp3.mockwebserver.RecordedRequest
import okhttp3.mockwebserver.SocketPolicy
import okio.Buffer

private const val AGENT = "app okhttp/${OkHttp.VERSION}"

private fun tell(vararg values: Any?) = println(values.joinToString(" | "))

private class Bodiless : Response.Builder() {
  override fun body(body: ResponseBody?): Response.Builder = super.body(EMPTY_RESPONSE)
}

private class Replying : QueueDispatcher() {
  override fun dispatch(request: RecordedRequest): MockResponse =
    if (responseQueue.isEmpty()) MockResponse().setResponseCode(404) else super.dispatch(request)
}

/** Source as it is written for OkHttp 4.12, where a response's body may be null. */
fun main() {
  val server = MockWebServer()
  server.dispatcher = Replying()
  val body = "abc"
  server.enqueue(MockResponse().apply { status = "HTTP/1.1 201 Made"; socketPolicy = SocketPolicy.KEEP_OPEN; setBody(body) })
  val client = OkHttpClient.Builder().addInterceptor(HttpLoggingInterceptor().setLevel(HttpLoggingInterceptor.Level.NONE)).build()
  val request = Request.Builder().url(server.url("/a")).headers(mapOf("B" to "c").toHeaders())
    .post("d".toRequestBody("text/plain".toMediaTypeOrNull())).tag(String::class.java, "e").build()

  val response = client.newCall(request).execute()
  tell(response.code, response.message, response.promisesBody(), response.headersContentLength(), response.body?.contentLength())
  tell(response.body!!.string(), (response.body ?: "".toResponseBody()).contentType(), request.tag(String::class.java))
  response.closeQuietly()
  with(server.takeRequest()) { tell(method, path, getHeader("B"), this.body.readUtf8(), requestUrl?.toHostHeader() == headers["Host"]) }
  client.newCall(request.newBuilder().put(EMPTY_REQUEST).build()).execute().use { tell(it.code, it.isSuccessful) }
  tell(Bodiless().request(request).protocol(Protocol.HTTP_2).code(200).message("").body(null).build().body?.string())
  server.shutdown()

  tell(255.toHexString(), 256L.toHexString(), "::1".canParseAsIpAddress(), listOf(1).toImmutableList())
  tell(HttpMethod.permitsRequestBody("POST"), StatusLine.parse("HTTP/1.1 200 OK").code, StatusLine.HTTP_TEMP_REDIRECT, Platform.WARN)
  tell(RealResponseBody("a/b", 0, Buffer()).contentType()?.subtype, Platform.get().isCleartextTrafficPermitted("a"), AGENT.take(11))
  tags(request.newBuilder())
  tell("done")
}

/** Only Java can name these accessors, and they have a Map only in OkHttp 4. */
@Suppress("UNCHECKED_CAST")
private fun tags(builder: Request.Builder) {
  val tags = builder.javaClass.getMethod("getTags\$okhttp").invoke(builder) as MutableMap<Class<*>, Any>
  tell(tags.remove(String::class.java), tags.put(Any::class.java, 1), tags.size)
  tell(builder.build().tag(), builder.build().tag(String::class.java))
  builder.javaClass.getMethod("setTags\$okhttp", Map::class.java).invoke(builder, mutableMapOf(String::class.java to "f"))
  tell(builder.build().tag(), builder.build().tag(String::class.java))
}
