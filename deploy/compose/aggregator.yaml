listen: 0.0.0.0:8080
state-dir: /var/lib/lexfed
endpoint:
  - http://english:8081/
  - http://german:8081/
