# Prometheus rules for Kith. docs/operations.md explains each alert.
# KithDown expects the scrape job's name to contain "kith". The thresholds are starting points.
groups:
  - name: kith
    rules:
      - alert: KithDown
        expr: up{job=~".*kith.*"} == 0 or absent(up{job=~".*kith.*"})
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: Kith cannot be scraped.
          action: Read the end of its log. A process that exits names the cause and the remedy.

      - alert: KithNotReady
        expr: kith_ready == 0
        for: 15m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} has served no changes for 15 minutes."
          action: GET /health/ready gives the reason, and the log has the details.

      - alert: KithBrokersUnreachable
        expr: kith_not_ready{reason="brokers"} == 1
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: The brokers do not answer {{ $labels.instance }} for Kith's topics.
          action: Check the brokers, the network, and that every partition has a leader.

      - alert: KithRegistryUnavailable
        expr: kith_not_ready{reason="registry"} == 1
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: The input of {{ $labels.instance }} waits for the schema registry.
          action: Check the registry, and Kith's credentials and rights there. The log has its answer.

      - alert: KithStuck
        expr: kith_not_ready{reason="stuck"} == 1
        for: 10m
        labels: {severity: critical}
        annotations:
          summary: Processing stands still on {{ $labels.instance }}.
          action: The log says where. A very large first load ends by itself.

      - alert: KithLagging
        expr: kith_lag_seconds > 5
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: Events have waited {{ $value | humanizeDuration }} for {{ $labels.instance }} to fetch them.
          action: Look for a producer's open transaction. Outside a first load, add cores or lower target-recall.

      - alert: KithWorkPending
        expr: kith_pending > 1000 and kith_pending >= kith_pending offset 5m
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: Shard {{ $labels.shard }} has {{ $value }} changes that do not show in its lists, and is not catching up.
          action: Check that every shard runs. Outside a first load, add cores or lower target-recall.

      - alert: KithSlowUpdates
        expr: histogram_quantile(0.9, rate(kith_update_latency_seconds_bucket[5m])) > 10
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: One in ten events takes over 10 s to show in the lists of {{ $labels.instance }}.
          action: The time counts from the event's own timestamp, so check the producers too.

      - alert: KithEventsRejected
        expr: increase(kith_events_rejected_total[15m]) > 0
        labels: {severity: warning}
        annotations:
          summary: Shard {{ $labels.shard }} has rejected events.
          action: Read the header kith.reason in the rejected topic.

      - alert: KithInputLost
        # The count is stored, and may have risen while no instance ran. So it is compared with any that was scraped before.
        expr: max by (job) (kith_input_lost_total) > 0 unless on (job) (last_over_time(kith_input_lost_total[30d] offset 1h) == on (job) group_left() max by (job) (kith_input_lost_total))
        labels: {severity: critical}
        annotations:
          summary: Input was deleted before Kith read it, so profiles may be out of date.
          action: Send those events again, and raise the input's retention.

      - alert: KithLowRecall
        # The estimate may be off by 0.01.
        expr: kith_estimated_recall < ignoring(shard) group_left() (kith_target_recall - 0.01)
        for: 1h
        labels: {severity: warning}
        annotations:
          summary: The lists of shard {{ $labels.shard }} have a recall of {{ $value | humanize }}.
          action: Run kith recompute.

      - alert: KithRecomputeOverdue
        expr: kith_recompute_age_ratio > 2
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: A shard of {{ $labels.instance }} has finished no recompute for two intervals.
          action: Look for restarts, or an instance that is overloaded.

      - alert: KithHeapNearlyFull
        expr: kith_heap_near_limit == 1
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: The heap of {{ $labels.instance }} is nearly full.
          action: Add heap, instances or shards, or set memory-budget.
