FROM maven:3.9-eclipse-temurin-25 AS build
WORKDIR /src
COPY . .
RUN --mount=type=cache,target=/root/.m2 \
    mvn --batch-mode --quiet -Dmaven.test.skip -Darchive.skip -pl streams-app -am package

FROM eclipse-temurin:25-jre
RUN apt-get update \
    && apt-get install --yes --no-install-recommends curl \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --home-dir /var/lib/kith --create-home kith
COPY --from=build /src/streams-app/target/kith /opt/kith

# Binding beyond loopback needs KITH_API_TOKEN, or KITH_NO_AUTH=true.
ENV PATH=/opt/kith/bin:$PATH \
    KITH_HTTP=0.0.0.0:8080
USER 10001
WORKDIR /var/lib/kith
VOLUME /var/lib/kith
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=5s --start-period=2m \
    CMD curl --fail --silent --output /dev/null "http://127.0.0.1:${KITH_HTTP##*:}/health/ready"
ENTRYPOINT ["kith"]
CMD ["serve"]
