listen: 0.0.0.0:8080
public-url: http://localhost:8088/
state-dir: /var/lib/lexfed
redis: redis://redis:6379
log-format: json
# The networks from which Docker gives the proxy its address.
trusted-proxy: [172.16.0.0/12, 192.168.0.0/16]
endpoint:
  - http://english:8081/
  - http://german:8081/
  - http://glossary:8081/
