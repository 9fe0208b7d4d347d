# Kafka on localhost:9092 and Kith on localhost:8080, with their data in volumes:
#   docker compose up
# With a schema registry on localhost:8081 too:
#   KITH_SCHEMA_REGISTRY_URL=http://schema-registry:8081 docker compose --profile registry up
services:
  kafka:
    image: apache/kafka:4.4.0
    ports:
      - "127.0.0.1:9092:9092"
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: HOST://:9092,DOCKER://:19092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: HOST://localhost:9092,DOCKER://kafka:19092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: HOST:PLAINTEXT,DOCKER:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: DOCKER
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: 0
    volumes:
      - kafka:/var/lib/kafka/data
    healthcheck:
      test: ["CMD", "/opt/kafka/bin/kafka-topics.sh", "--bootstrap-server", "kafka:19092", "--list"]
      interval: 10s
      timeout: 10s
      start_period: 30s
      retries: 6

  kith:
    build: .
    restart: unless-stopped
    stop_grace_period: 1m
    depends_on:
      kafka:
        condition: service_healthy
      schema-registry:
        condition: service_healthy
        required: false
    ports:
      - "127.0.0.1:8080:8080"
    environment:
      KITH_BOOTSTRAP_SERVERS: kafka:19092
      KITH_NODE_PROPERTIES: ${KITH_NODE_PROPERTIES:-taste:COSINE,films:JACCARD}
      KITH_SCHEMA_REGISTRY_URL: ${KITH_SCHEMA_REGISTRY_URL:-}
      # The port is published on loopback only. Set a token before you publish it more widely.
      KITH_API_TOKEN: ${KITH_API_TOKEN:-}
      KITH_NO_AUTH: "true"
      JAVA_OPTS: ${JAVA_OPTS:-}
    volumes:
      - kith:/var/lib/kith
    healthcheck:
      test: ["CMD", "curl", "--fail", "--silent", "--output", "/dev/null", "http://127.0.0.1:8080/health/ready"]
      interval: 10s
      timeout: 5s
      start_period: 2m

  schema-registry:
    image: confluentinc/cp-schema-registry:8.0.0
    profiles: [registry]
    depends_on:
      kafka:
        condition: service_healthy
    ports:
      - "127.0.0.1:8081:8081"
    environment:
      SCHEMA_REGISTRY_HOST_NAME: schema-registry
      SCHEMA_REGISTRY_LISTENERS: http://0.0.0.0:8081
      SCHEMA_REGISTRY_KAFKASTORE_BOOTSTRAP_SERVERS: kafka:19092
      SCHEMA_REGISTRY_KAFKASTORE_TOPIC_REPLICATION_FACTOR: 1
    healthcheck:
      test: ["CMD", "bash", "-c", ": </dev/tcp/127.0.0.1/8081"]
      interval: 10s
      timeout: 5s
      start_period: 1m

volumes:
  kafka:
  kith:
